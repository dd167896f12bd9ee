#include "tests/core/formats/share.h"

G_DECLARE_FINAL_TYPE(ShareFile, share_file, SHARE, FILE, GObject)

struct _ShareFile {
    GObject parent_instance;
    GFile *local;
};

static void share_file_iface_init(GFileIface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE(ShareFile, share_file, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_FILE, share_file_iface_init))

static guint passing, failing;

void share_fail(guint n_passing, guint n_failing)
{
    passing = n_passing;
    failing = n_failing;
}

static gboolean passes(GError **error)
{
    if (passing > 0 || failing == 0) {
        passing -= passing > 0;
        return TRUE;
    }
    failing--;
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_BROKEN_PIPE, "The connection broke");
    return FALSE;
}

static GFile *get_local(GFile *file)
{
    return SHARE_FILE(file)->local;
}

GFile *share_file_new(GFile *local)
{
    ShareFile *self = g_object_new(share_file_get_type(), NULL);
    self->local = g_object_ref(local);
    return G_FILE(self);
}

static gboolean is_native(GFile *file)
{
    return FALSE;
}

static char *get_parse_name(GFile *file)
{
    return g_file_get_parse_name(get_local(file));
}

static GFile *resolve(GFile *file, const char *path)
{
    g_autoptr(GFile) local = g_file_resolve_relative_path(get_local(file), path);
    return share_file_new(local);
}

static GFile *get_parent(GFile *file)
{
    return resolve(file, "..");
}

static GFileInfo *query_info(GFile *file, const char *attributes, GFileQueryInfoFlags flags,
                             GCancellable *cancellable, GError **error)
{
    return g_file_query_info(get_local(file), attributes, flags, cancellable, error);
}

static gboolean set_attributes(GFile *file, GFileInfo *info, GFileQueryInfoFlags flags,
                               GCancellable *cancellable, GError **error)
{
    return g_file_set_attributes_from_info(get_local(file), info, flags, cancellable, error);
}

static GFileOutputStream *create(GFile *file, GFileCreateFlags flags, GCancellable *cancellable,
                                 GError **error)
{
    return passes(error) ? g_file_create(get_local(file), flags, cancellable, error) : NULL;
}

static GFileOutputStream *replace(GFile *file, const char *etag, gboolean backup,
                                  GFileCreateFlags flags, GCancellable *cancellable, GError **error)
{
    g_file_delete(get_local(file), NULL, NULL);
    return create(file, flags, cancellable, error);
}

static gboolean delete_file(GFile *file, GCancellable *cancellable, GError **error)
{
    return passes(error) && g_file_delete(get_local(file), cancellable, error);
}

static gboolean move(GFile *from, GFile *to, GFileCopyFlags flags, GCancellable *cancellable,
                     GFileProgressCallback progress, gpointer data, GError **error)
{
    if (flags & G_FILE_COPY_OVERWRITE)
        g_file_delete(get_local(to), NULL, NULL);
    return passes(error) &&
           g_file_move(get_local(from), get_local(to), flags, cancellable, progress, data, error);
}

static void share_file_iface_init(GFileIface *iface)
{
    iface->is_native = is_native;
    iface->get_parse_name = get_parse_name;
    iface->resolve_relative_path = resolve;
    iface->get_parent = get_parent;
    iface->query_info = query_info;
    iface->set_attributes_from_info = set_attributes;
    iface->create = create;
    iface->replace = replace;
    iface->delete_file = delete_file;
    iface->move = move;
}

static void share_file_finalize(GObject *object)
{
    g_object_unref(SHARE_FILE(object)->local);
    G_OBJECT_CLASS(share_file_parent_class)->finalize(object);
}

static void share_file_class_init(ShareFileClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = share_file_finalize;
}

static void share_file_init(ShareFile *self)
{
}
