project(
  'orrery',
  'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  # Precompiled headers hide a missing #include, so only the extra builds of .ci/run ask for them.
  default_options: ['c_std=gnu17', 'warning_level=2', 'buildtype=debugoptimized', 'b_pch=false'],
)

gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')

app_id = 'org.orrery.Orrery'

config = configuration_data()
config.set_quoted('ORR_APP_ID', app_id)
config.set_quoted('ORR_VERSION', meson.project_version())
config.set_quoted('GETTEXT_PACKAGE', 'orrery')
# Relative to the prefix, which the programs find from their own place.
foreach dir : ['bindir', 'libexecdir', 'datadir', 'localedir']
  config.set_quoted('ORR_' + dir.to_upper(), get_option(dir))
endforeach
config.set_quoted('ORR_PREFIX', get_option('prefix'))
# A program that finds this file above itself knows that it is not installed.
build_mark = 'orrery-uninstalled'
config.set_quoted('ORR_BUILD_MARK', build_mark)
configure_file(output: build_mark, configuration: configuration_data())
configure_file(output: 'config.h', configuration: config)

add_project_arguments(
  # Structs that begin alike are read through their common head, as in GLib itself.
  '-fno-strict-aliasing',
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="Orrery"',
  # The oldest libraries that serve. Newer headers then offer the same calls, and deprecate none.
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  cc.get_supported_arguments(
    '-Wformat=2',
    '-Wimplicit-fallthrough',
    '-Wmissing-prototypes',
    '-Wpointer-arith',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
    # Callbacks have fixed signatures, and trailing fields of tables mean zero.
    '-Wno-unused-parameter',
    '-Wno-missing-field-initializers',
  ),
  language: 'c',
)

root_include = include_directories('.')

subdir('core')
subdir('data')
subdir('ui')
subdir('app')
subdir('po')
subdir('tests')

alias_target('programs', layout_helper, orrery_cli, orrery_app, schemas, catalogues, desktop_files)
