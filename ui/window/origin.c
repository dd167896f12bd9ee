#include "ui/window/origin.h"

#include <glib/gi18n.h>

/* At four bytes each, they leave room for an extension in the 255 bytes of a file's name. */
#define MAX_PROPOSED_CHARS 60

void orr_origin_set(OrrOrigin *self, const OrrOrigin *other)
{
    OrrOrigin copy = {.stamp = g_strdup(other->stamp), .name = g_strdup(other->name)};

    g_set_object(&copy.file, other->file);
    g_set_object(&copy.folder, other->folder);
    orr_origin_clear(self);
    *self = copy;
}

void orr_origin_clear(OrrOrigin *self)
{
    g_clear_object(&self->file);
    g_clear_pointer(&self->stamp, g_free);
    g_clear_pointer(&self->name, g_free);
    g_clear_object(&self->folder);
}

char *orr_origin_dup_title(const OrrOrigin *self)
{
    if (self->file)
        return orr_file_dup_name(self->file);
    return g_strdup(self->name ? self->name : _("Untitled"));
}

char *orr_origin_dup_proposal(const OrrOrigin *self, const char *system_title)
{
    /* A dot in front would hide the file, and a chooser reads “~” and “/” as folders. */
    const char *start = system_title ? system_title + strspn(system_title, ".~/ ") : "";

    if (self->file || self->name || !*start)
        return orr_origin_dup_title(self);

    char *name = g_utf8_substring(start, 0, MIN(g_utf8_strlen(start, -1), MAX_PROPOSED_CHARS));
    return g_strchomp(g_strdelimit(name, "/", '-'));
}

GFile *orr_origin_dup_folder(const OrrOrigin *self)
{
    if (self->file)
        return g_file_get_parent(self->file);
    return self->folder ? g_object_ref(self->folder) : NULL;
}

char *orr_file_dup_name(GFile *file)
{
    g_autofree char *name = g_file_get_basename(file);

    return g_filename_display_name(name ? name : "");
}

char *orr_file_dup_folder(GFile *file)
{
    g_autoptr(GFile) folder = g_file_get_parent(file);
    g_autoptr(GFile) home = g_file_new_for_path(g_get_home_dir());
    g_autofree char *within = folder ? g_file_get_relative_path(home, folder) : NULL;

    if (within) {
        g_autofree char *path = g_build_filename("~", within, NULL);

        return g_filename_display_name(path);
    }
    if (folder && g_file_equal(folder, home))
        return g_strdup("~");
    return g_file_get_parse_name(folder ? folder : file);
}
