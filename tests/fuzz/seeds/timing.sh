# shellcheck shell=bash disable=SC2154
# The first byte chooses the option: 0 is --timing, 2 is --modeline.
samples=$sources/../fixtures/notations
seed() { { printf '%b' "\\x0$1" && cat; } >"$2"; }

for sample in "$samples"/*.txt "$examples"/{edid.txt,panel.dts}; do
    seed 0 "${sample##*/}" < <(cat "$sample")
done
seed 2 wrapped < <(fold -s -w 30 "$samples/modeline.txt")
seed 0 export < <("$tool" info --panel b116xw03 --export c)
seed 0 patch < <(echo '@@ -1 +1 @@' && sed 's/^/> +/; /clock/i > -.clock = 1,' "$samples/drm-display-mode.txt")
seed 0 listing < <({ echo 'eDP-1 connected' && cat "$samples/xrandr.txt"; } | cat -n)
seed 0 i915 <<'END'
id 0:"a" freq 60 clock 9000 hdisp 480 hss 482 hse 523 htot 525 vdisp 272 vss 274 vse 284 vtot 286 type 0x48 flags 0x5
crtc timings: 9000 480 482 523 525 272 274 284 286, type: 0x40 flags: 0xa
END
seed 0 macros <<'END'
#define WIDTH (40 << 4)
#if 0
#elif 1
struct drm_display_mode a[] = { { DRM_MODE("a", 0, 9 * 1000, WIDTH, WIDTH + 2, ~-700, 800 / 1, 0, 272, 274, 284, 286, 0, BIT(0)) } };
#endif
#ifdef B
struct fb_videomode b[] = { { NULL, 60, 640, 480, 39721, 40, 24, 32, 11, 96, 2, 0, FB_VMODE_DOUBLE } };
#endif
struct panel_desc c = { .modes = a, .bpc = 8, .bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, .connector_type = DRM_MODE_CONNECTOR_LVDS };
END
