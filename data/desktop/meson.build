datadir = get_option('datadir')
desktop_files = []

# The template, what it is installed as, and where.
foreach entry : [
  ['.desktop.in', '.desktop', 'applications'],
  ['.metainfo.xml.in', '.metainfo.xml', 'metainfo'],
  ['.mime.xml.in', '.xml', 'mime/packages'],
]
  desktop_files += i18n.merge_file(
    input: app_id + entry[0],
    output: app_id + entry[1],
    type: entry[1] == '.desktop' ? 'desktop' : 'xml',
    po_dir: meson.project_source_root() / 'po',
    install: true,
    install_dir: datadir / entry[2],
  )
endforeach

install_data(app_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data(app_id + '-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')
install_data('../csm.rng', install_dir: datadir / 'orrery')
install_data('../../docs/COPYING', '../../docs/licence.md', install_dir: datadir / 'doc/orrery')

# Where a cache has no tool, nothing reads it either.
has_tool = {}
foreach tool : ['gtk4-update-icon-cache', 'update-desktop-database', 'update-mime-database']
  has_tool += {tool: find_program(tool, required: false).found()}
endforeach
gnome.post_install(
  gtk_update_icon_cache: has_tool['gtk4-update-icon-cache'],
  update_desktop_database: has_tool['update-desktop-database'],
  update_mime_database: has_tool['update-mime-database'],
)
