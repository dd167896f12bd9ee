# po/update keeps the translations in step with the source.
catalogues = i18n.gettext(meson.project_name())[0]
