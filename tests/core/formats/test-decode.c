/* Files as people save and type them. */
#include "core/formats/decode.h"
#include "tests/core/formats/reading.h"

/* Fails unless the bytes say what the clean file says. Gives the report. */
static char *dup_report_of_same(const char *data, gssize length)
{
    char *report = NULL;
    g_autoptr(OrrDocument) document = reading_open(data, length, &report);
    if (!document)
        g_error("%s", report);
    g_autofree char *saved = reading_dup_saved(document);
    g_assert_cmpstr(saved, ==, reading_clean_file);
    return report;
}

static void assert_same(const char *data, gssize length)
{
    g_autofree char *report = dup_report_of_same(data, length);
    g_assert_cmpstr(report, ==, "");
}

static void assert_refused(const char *data, gssize length, const char *part)
{
    g_autofree char *report = NULL;
    g_assert_null(reading_open(data, length, &report));
    reading_assert_contains(report, part);
}

static void test_unicode_forms(void)
{
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE",
                                            "UTF-32BE"};
    g_autofree char *marked = g_strconcat("\ufeff", reading_clean_file, NULL);
    g_autofree char *declared = reading_dup_replaced(marked, "UTF-8", "UTF-16");
    const char *const texts[] = {reading_clean_file, marked, declared};
    for (guint i = 0; i < G_N_ELEMENTS(encodings); i++) {
        for (guint j = 0; j < G_N_ELEMENTS(texts); j++) {
            gsize length = 0;
            g_autofree char *data =
                g_convert(texts[j], -1, encodings[i], "UTF-8", NULL, &length, NULL);
            assert_same(data, length);
        }
    }
}

static void test_legacy_encodings(void)
{
    static const char *const encodings[] = {"ISO-8859-2", "windows-1250"};
    for (guint i = 0; i < G_N_ELEMENTS(encodings); i++) {
        g_autofree char *text = reading_dup_replaced(reading_clean_file, "UTF-8", encodings[i]);
        g_autofree char *declared = g_convert(text, -1, encodings[i], "UTF-8", NULL, NULL, NULL);
        assert_same(declared, -1);
        assert_same(text, -1);
        g_autofree char *undeclared =
            g_convert(reading_clean_file, -1, encodings[i], "UTF-8", NULL, NULL, NULL);
        assert_refused(undeclared, -1, "2: error: The byte 0xAF is not UTF-8");
        assert_refused(undeclared, -1, "Save it as UTF-8");
    }
    assert_refused("<?xml version='1.0' encoding='klingon'?><csm/>", -1, "“klingon” is not known");
}

static void test_typing(void)
{
    static const char *const changes[][2] = {
        {"\n", "\r\n"},
        {"\n", "\r"},
        {"<?xml", "\n \n<?xml"},
        {"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n", ""},
        {"\"1.0\" encoding=\"UTF-8\"", "“1.0” encoding=“UTF-8”"},
        {"<csm ", "<!DOCTYPE csm>\n<csm "},
        {"<csm ", "<!DOCTYPE csm SYSTEM \"it's>&[\">\n<csm "},
        {"</csm>\n", "</csm>\u00a0\n\x1a"},
        {" ", "\u00a0"},
        {"go &amp;", "go&nbsp;&amp;"},
        {"name=\"busy\"", "name=“busy”"},
        {"name=\"busy\"", "name=„busy\""},
        {"to=\"at rest\"", "to = ‘at rest’"},
        {"10.5", "10,5"},
        {"\"-20\"", "\" −20,0 \""},
        {"ż", "z\u0307"},
        {"automaton name=\"Główny", "automaton name=\"Gło\u0301wny"},
        {"{| żar |}", "<![CDATA[{| żar |}]]>"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(changes); i++) {
        g_autofree char *text =
            reading_dup_replaced(reading_clean_file, changes[i][0], changes[i][1]);
        assert_same(text, -1);
    }
}

static void test_bare_signs(void)
{
    g_autofree char *ampersands = reading_dup_replaced(reading_clean_file, "&amp;", "&");
    g_autofree char *both = reading_dup_replaced(ampersands, "&lt;", "<");
    g_autofree char *report = dup_report_of_same(both, -1);
    g_assert_cmpstr(report, ==,
                    "7: warning: XML does not allow a bare “&”. It was read as it stands, but "
                    "write “&amp;” for it.\n"
                    "11: warning: XML does not allow a bare “<”. It was read as it stands, but "
                    "write “&lt;” for it.\n");
}

static void test_sound_xml_is_not_mended(void)
{
    g_autofree char *report = NULL;
    g_autoptr(OrrDocument) document =
        reading_open("<csm version='1' name='“a” b=“c”'><!-- & <= “ --><note>a\u00a0“b”"
                     "<![CDATA[ & <= ]]></note></csm>",
                     -1, &report);
    g_assert_cmpstr(report, ==, "");
    g_autofree char *saved = reading_dup_saved(document);
    reading_assert_contains(saved, "name=\"“a” b=“c”\">\n  <!-- & <= “ -->\n"
                                   "  <note>a\u00a0“b” &amp; &lt;= </note>");
}

static void test_lines_keep_their_numbers(void)
{
    g_autofree char *report = NULL;
    orr_document_free(reading_open("\ufeff\r\n\r<?xml\r\nversion='1.0'?>\r\n<csm version='1'>\r"
                                   "<input/></csm>",
                                   -1, &report));
    reading_assert_contains(report, "6: error");
}

static void test_no_document(void)
{
    assert_refused("", 0, "The file is empty");
    assert_refused("\ufeff \r\n", -1, "The file is empty");
    assert_refused("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", 16, "not a text file");
    assert_refused("Dear reader, this is a letter.", -1, "The format is not known");
    assert_refused("\xff\xfe<\0c", 5, "not valid text in the encoding UTF-16LE");
}

static void test_numbers(void)
{
    static const char *const bad[] = {"", "-", "inf", "0x10", "1 2", "1.2,3", "12px", "2e9"};
    double number = 0;
    for (guint i = 0; i < G_N_ELEMENTS(bad); i++)
        g_assert_false(orr_decode_number(bad[i], &number));
    g_assert_true(orr_decode_number("+1,25E2", &number));
    g_assert_cmpfloat(number, ==, 125);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/decode/unicode-forms", test_unicode_forms);
    g_test_add_func("/decode/legacy-encodings", test_legacy_encodings);
    g_test_add_func("/decode/typing", test_typing);
    g_test_add_func("/decode/bare-signs", test_bare_signs);
    g_test_add_func("/decode/sound-xml-is-not-mended", test_sound_xml_is_not_mended);
    g_test_add_func("/decode/lines-keep-their-numbers", test_lines_keep_their_numbers);
    g_test_add_func("/decode/no-document", test_no_document);
    g_test_add_func("/decode/numbers", test_numbers);
    return g_test_run();
}
