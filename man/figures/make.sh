#!/bin/sh
# Remakes the README's pictures: the built program, on the sample models, in a real xterm.
#
#     man/figures/make.sh [BUILD_DIR]
#
# Needs Debian's xterm, xvfb, xdotool, imagemagick and fonts-dejavu-core.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
if [ -z "${FIGURES_DISPLAY:-}" ]; then
    build=$(cd "${1:-$top/build}" && pwd)
    FIGURES_DISPLAY=1 exec xvfb-run -a -s '-screen 0 1600x1200x24' sh "$0" "$build"
fi
program=$1/ttymesh
export LC_ALL=C.UTF-8 COLORTERM=truecolor

# figure NAME COLUMNSxROWS INK PAPER KEYS ARGUMENT...
figure() {
    name=$1 size=$2 ink=$3 paper=$4 keys=$5
    shift 5
    (cd "$top/models" && exec xterm -tn xterm-256color -fa 'DejaVu Sans Mono' -fs 10 \
        -fg "$ink" -bg "$paper" -geometry "$size+0+0" -e "$program" "$@") &
    terminal=$!
    window=$(xdotool search --sync --onlyvisible --pid "$terminal" | head -n 1)
    xdotool mousemove --window "$window" 4 4 sleep 1.5 type --delay 50 "$keys"
    sleep 2
    import -window "$window" -strip "$top/man/figures/$name.png"
    xdotool type q
    wait "$terminal"
}

figure knot 100x32 gray90 black '' knot.obj
figure ascii 80x24 gray90 black '' --glyphs ascii --color none knot.obj
figure inspector 80x24 gray90 black '' --inspect --near 0.5 globe.obj
figure observer 100x32 gray90 black o --zoom 1.25 barn.obj
figure sheet 100x32 black white '' --view sheet --style hidden --glyphs braille barn.obj
