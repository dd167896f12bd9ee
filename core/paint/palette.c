#include "core/paint/palette.h"

#include <math.h>

/* clang-format off */
#define RGB(hex) {((hex) >> 16) / 255.0, (((hex) >> 8) & 0xff) / 255.0, ((hex) & 0xff) / 255.0, 1}
/* clang-format on */

/* Indexed by dark, then by high contrast. */
static const OrrPalette palettes[2][2] = {
    {
        {
            .background = RGB(0xffffff),
            .grid = RGB(0xdeddda),
            .frame = RGB(0xfbfbfa),
            .frame_line = RGB(0xc0bfbc),
            .state = RGB(0xffffff),
            .state_line = RGB(0x5e5c64),
            .text = RGB(0x241f31),
            .dim_text = RGB(0x5e5c64),
            .signal = RGB(0x1a5fb4),
            .arc = RGB(0x77767b),
            .faint = RGB(0xb5b4b1),
            .accent = RGB(0x3584e4),
            .path = RGB(0xe66100),
            .lit = RGB(0x35b779),
            .holds = RGB(0x1b8553),
            .fails = RGB(0xc01c28),
            .warning = RGB(0x9c6a33),
            .note = RGB(0xfdf6d8),
        },
        {
            .background = RGB(0xffffff),
            .grid = RGB(0xc0bfbc),
            .frame = RGB(0xffffff),
            .frame_line = RGB(0x3d3846),
            .state = RGB(0xffffff),
            .state_line = RGB(0x000000),
            .text = RGB(0x000000),
            .dim_text = RGB(0x241f31),
            .signal = RGB(0x0b3f85),
            .arc = RGB(0x241f31),
            .faint = RGB(0x77767b),
            .accent = RGB(0x1a5fb4),
            .path = RGB(0xc64600),
            .lit = RGB(0x35b779),
            .holds = RGB(0x0f6a3f),
            .fails = RGB(0xa51d2d),
            .warning = RGB(0x7a4a12),
            .note = RGB(0xfdf6d8),
        },
    },
    {
        {
            .background = RGB(0x1e1e1e),
            .grid = RGB(0x3a3a3a),
            .frame = RGB(0x262626),
            .frame_line = RGB(0x555555),
            .state = RGB(0x303030),
            .state_line = RGB(0xb5b4b1),
            .text = RGB(0xf6f5f4),
            .dim_text = RGB(0xc0bfbc),
            .signal = RGB(0x99c1f1),
            .arc = RGB(0xaaa9a6),
            .faint = RGB(0x7c7b80),
            .accent = RGB(0x78aeed),
            .path = RGB(0xffa348),
            .lit = RGB(0x35b779),
            .holds = RGB(0x57e389),
            .fails = RGB(0xff7b63),
            .warning = RGB(0xe8b86a),
            .note = RGB(0x453f26),
            .dark = TRUE,
        },
        {
            .background = RGB(0x000000),
            .grid = RGB(0x555555),
            .frame = RGB(0x000000),
            .frame_line = RGB(0xdeddda),
            .state = RGB(0x000000),
            .state_line = RGB(0xffffff),
            .text = RGB(0xffffff),
            .dim_text = RGB(0xf6f5f4),
            .signal = RGB(0xb8d6f9),
            .arc = RGB(0xf6f5f4),
            .faint = RGB(0x9a9996),
            .accent = RGB(0x99c1f1),
            .path = RGB(0xffbe6f),
            .lit = RGB(0x35b779),
            .holds = RGB(0x8ff0a4),
            .fails = RGB(0xff9c8a),
            .warning = RGB(0xf9d38a),
            .note = RGB(0x332e18),
            .dark = TRUE,
        },
    },
};

const OrrPalette *orr_palette_get(gboolean dark, gboolean high_contrast)
{
    return &palettes[dark != FALSE][high_contrast != FALSE];
}

OrrColor orr_palette_get_sphere(const OrrPalette *self, guint sphere)
{
    /* The first four are viridis. From then on dark and light take turns, in other hues. */
    static const OrrColor early[] = {RGB(0x440154), RGB(0x31688e), RGB(0x35b779), RGB(0xfde725),
                                     RGB(0x8c510a), RGB(0xf8b4d0), RGB(0x55660c), RGB(0x9fe0f0)};
    static const OrrColor late[] = {RGB(0x5c5c5c), RGB(0xe8d3a5), RGB(0x80303c), RGB(0xcfcfd6)};
    /* The two darkest would be lost on a dark ground. */
    static const OrrColor lifted[] = {RGB(0x8d3fa3), RGB(0x3a78a3)};

    if (self->dark && sphere < G_N_ELEMENTS(lifted))
        return lifted[sphere];
    return sphere < G_N_ELEMENTS(early) ? early[sphere] : late[sphere % G_N_ELEMENTS(late)];
}

OrrColor orr_palette_get_tint(const OrrPalette *self, OrrColor color)
{
    return orr_color_mix(self->state, color, self->dark ? 0.2 : 0.11);
}

OrrColor orr_color_mix(OrrColor a, OrrColor b, double t)
{
    return (OrrColor){a.red + (b.red - a.red) * t, a.green + (b.green - a.green) * t,
                      a.blue + (b.blue - a.blue) * t, a.alpha + (b.alpha - a.alpha) * t};
}

OrrColor orr_color_fade(OrrColor self, double opacity)
{
    self.alpha *= opacity;
    return self;
}

OrrColor orr_color_get_ink(OrrColor self)
{
    double luminance =
        0.2126 * pow(self.red, 2.2) + 0.7152 * pow(self.green, 2.2) + 0.0722 * pow(self.blue, 2.2);

    return luminance > 0.19 ? (OrrColor){0, 0, 0, 1} : (OrrColor){1, 1, 1, 1};
}

guint32 orr_color_pack(OrrColor self)
{
    return (guint32)(lround(self.red * 255) << 16 | lround(self.green * 255) << 8 |
                     lround(self.blue * 255));
}
