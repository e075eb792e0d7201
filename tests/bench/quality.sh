#!/bin/sh
# quality.sh BUILD_DIR [MODEL]...: the PSNR of 120x40 cells against the same view as a 960x640
# PNG, beside chafa's exhaustive fit of block elements to that PNG.
set -eu
build=$1
shift
samples=$(dirname "$0")/../../models
bunny=/usr/share/glmark2/models/bunny.obj
data=$build/bench-data/quality

if ! command -v chafa >/dev/null; then
    echo 'quality: chafa is missing' >&2
    exit 1
fi
if [ $# -eq 0 ]; then
    set -- "$samples"/*.obj "$bunny"
fi
"${MAKE:-make}" -s -C "$build" tests/bench/psnr
mkdir -p "$data"
export LC_ALL=C.UTF-8

draw() {
    "$build/ttymesh" --background '#000000' "$@"
}

for model in "$@"; do
    draw --size 960x640 --output "$data/picture.png" "$model"
    chafa -f symbols -c full -w 9 -O 0 --symbols block+space --stretch -s 120x40 \
        "$data/picture.png" >"$data/chafa.ans"
    for glyphs in blocks sextant; do
        draw --print --size 120x40 --glyphs $glyphs --color truecolor "$model" >"$data/$glyphs.ans"
    done
    line=$(basename "$model" | tr ' ' _)
    for cells in chafa blocks sextant; do
        line="$line $("$build/tests/bench/psnr" "$data/picture.png" <"$data/$cells.ans")"
    done
    echo "$line"
done >"$data/figures"

awk '
function row(name, chafa, blocks, sextant) {
    printf "%-22s %6.2f %7.2f (%+.2f) %7.2f (%+.2f)\n", name, chafa, blocks, blocks - chafa,
        sextant, sextant - chafa
}
BEGIN { printf "%-22s %6s %7s %15s\n", "Picture, PSNR in dB", "chafa", "blocks", "sextant" }
{ row($1, $2, $3, $4); chafa += $2; blocks += $3; sextant += $4 }
END {
    row("mean", chafa / NR, blocks / NR, sextant / NR)
    print "Goal for the mean: blocks -0.20 or better, sextant above 0."
}' "$data/figures"
