#include "core/check/sat/abc.h"

#include "core/base/helper.h"

#include <fcntl.h>
#include <gio/gunixinputstream.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

/* The circuit is its standard input, and the way that it finds goes to this descriptor. */
#define WAY_FD 3
#define READ "read_aiger /dev/stdin; scleanup; "
#define TELL "; print_status; write_cex -a /dev/fd/" G_STRINGIFY(WAY_FD)

/* Its program and libraries take this much address space before it has done anything. */
#define BYTES_AT_START ((guint64)256 << 20)
#define MAX_CONFLICTS 200000

struct OrrAbc {
    GSubprocess *process;
    int way;
    guint n_inputs;
    guint max_steps;
    guint n_steps; /* of the way */
    GString *said;
    OrrAbcStatus status;
};

/* Debian calls it by the first name, and its makers by the second. */
static char *dup_program(void)
{
    char *program = g_find_program_in_path("berkeley-abc");
    program = program ? program : g_find_program_in_path("abc");
    return program ? program : g_find_program_in_path("yosys-abc");
}

gboolean orr_abc_is_installed(void)
{
    g_autofree char *program = dup_program();
    return program != NULL;
}

/* Runs in the child, which is not to outlive the thread that waits for it. */
static void confine(gpointer limit)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setrlimit(RLIMIT_AS, limit);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0});
}

static GSubprocess *spawn(const char *script, int circuit, int way, guint64 max_bytes)
{
    g_autofree char *program = dup_program();
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(
        G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);
    rlim_t most = MIN(max_bytes, G_MAXINT64) + BYTES_AT_START;
    struct rlimit limit = {most, most};

    g_subprocess_launcher_take_stdin_fd(launcher, circuit);
    g_subprocess_launcher_take_fd(launcher, way, WAY_FD);
    g_subprocess_launcher_set_child_setup(launcher, confine, &limit, NULL);
    /* -s keeps it from running the scripts that it finds in the current folder. */
    return program ? g_subprocess_launcher_spawn(launcher, NULL, program, "-s", "-q", script, NULL)
                   : NULL;
}

OrrAbc *orr_abc_start(const OrrAig *aig, guint max_steps, guint64 max_bytes)
{
    OrrAbc *self = g_new0(OrrAbc, 1);
    g_autoptr(GBytes) circuit = orr_aig_write(aig, NULL);
    g_autoptr(GBytes) nothing = g_bytes_new_static("", 0);
    g_autofree char *script =
        max_steps > 0 ? g_strdup_printf(READ "bmc3 -F %u -C %d" TELL, max_steps, MAX_CONFLICTS)
                      : g_strdup(READ "scorr; pdr" TELL);

    self->n_inputs = orr_aig_get_n_inputs(aig);
    self->max_steps = max_steps;
    self->said = g_string_new(NULL);
    self->way = orr_helper_open_memory(nothing, NULL);
    int input = self->way >= 0 ? orr_helper_open_memory(circuit, NULL) : -1;
    if (input >= 0)
        self->process = spawn(script, input, fcntl(self->way, F_DUPFD_CLOEXEC, 0), max_bytes);
    self->status = self->process ? ORR_ABC_WORKING : ORR_ABC_FAILED;
    return self;
}

void orr_abc_free(OrrAbc *self)
{
    if (self->process && self->status == ORR_ABC_WORKING)
        g_subprocess_force_exit(self->process);
    g_clear_object(&self->process);
    if (self->way >= 0)
        close(self->way);
    g_string_free(self->said, TRUE);
    g_free(self);
}

/* The number after a label in what it said, or -2. */
static gint64 find_number(const char *said, const char *label)
{
    const char *place = said ? strstr(said, label) : NULL;
    return place ? g_ascii_strtoll(place + strlen(label), NULL, 10) : -2;
}

/* Its line is "Status = 1" for a proof, 0 for a way, and -1 for neither; "Frames =" is then the
 * last step that is known not to reach the output. */
static OrrAbcStatus read_status(OrrAbc *self)
{
    const char *line = g_strrstr(self->said->str, "Status = ");
    gint64 status = find_number(line, "Status = "), frame = find_number(line, "Frame = ");

    if (status == 0 && frame >= 0 && frame < G_MAXINT) {
        self->n_steps = (guint)frame;
        return ORR_ABC_FOUND;
    }
    if (status == -1 && self->max_steps > 0)
        return find_number(line, "Frames = ") + 1 >= self->max_steps ? ORR_ABC_NEVER
                                                                     : ORR_ABC_FAILED;
    return status == 1 ? ORR_ABC_NEVER : ORR_ABC_FAILED;
}

OrrAbcStatus orr_abc_wait(OrrAbc *self, int timeout)
{
    while (self->status == ORR_ABC_WORKING) {
        GInputStream *output = g_subprocess_get_stdout_pipe(self->process);
        GPollFD ready = {g_unix_input_stream_get_fd(G_UNIX_INPUT_STREAM(output)),
                         G_IO_IN | G_IO_HUP};
        char buffer[4096];
        if (g_poll(&ready, 1, timeout) <= 0)
            break;
        gssize length = g_input_stream_read(output, buffer, sizeof buffer, NULL, NULL);
        if (length > 0)
            g_string_append_len(self->said, buffer, length);
        else
            self->status = read_status(self);
    }
    return self->status;
}

/* The file has a line for the latches, and then one for each step. */
GPtrArray *orr_abc_dup_inputs(const OrrAbc *self)
{
    g_autoptr(GMappedFile) file = g_mapped_file_new_from_fd(self->way, FALSE, NULL);
    g_autofree char *text =
        file && g_mapped_file_get_length(file) > 0
            ? g_strndup(g_mapped_file_get_contents(file), g_mapped_file_get_length(file))
            : g_strdup("");
    GPtrArray *steps = g_ptr_array_new_with_free_func(g_free);

    for (const char *line = text; steps->len < self->n_steps;) {
        guint8 *inputs = g_new0(guint8, self->n_inputs + 1);
        line += strcspn(line, "\n");
        line += *line != '\0';
        for (guint i = 0; i < self->n_inputs && (line[i] == '0' || line[i] == '1'); i++)
            inputs[i] = line[i] == '1';
        g_ptr_array_add(steps, inputs);
    }
    return steps;
}
