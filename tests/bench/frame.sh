#!/bin/sh
# frame.sh BUILD_DIR: the whole moving frame at 200x50 cells, up to the bytes for the terminal,
# beside llvmpipe filling only a z-buffer of the same 400x200 samples, from the same camera.
set -eu
build=$1
data=$build/bench-data
x=2.2 y=1.6 z=3.8 fov=30

"${MAKE:-make}" -s -C "$build" tests/bench/make-mesh tests/bench/frame-opengl tests/bench/time-run
mkdir -p "$data"
make_mesh=$build/tests/bench/make-mesh
for splits in 0 2 3 4; do
    "$make_mesh" ply $splits "$data/bunny$splits.ply"
done
"$make_mesh" textured 0 "$data/textured0.obj"
"$make_mesh" textured 3 "$data/textured3.obj"
"$make_mesh" cloud 1000000 "$data/cloud1.ply"
"$make_mesh" cloud 10000000 "$data/cloud.ply"

# FILE FRAMES PEER_FRAMES LABEL: one line of the file, the peer's milliseconds, our peak megabytes,
# our figures as JSON, and the label.
measure() {
    file=$1 frames=$2 peer_frames=$3 label=$4
    peer=$("$build/tests/bench/frame-opengl" "$data/$file" "$peer_frames" $x $y $z $fov)
    set -- --size 200x50 --glyphs blocks --color truecolor --eye $x,$y,$z --look 0,0,0 --up y \
        --fov $fov --json "$data/$file"
    ours=$("$build/ttymesh" --bench "$frames" "$@")
    usage=$("$build/tests/bench/time-run" 1 "$build/ttymesh" --bench 1 "$@")
    printf '%s\t' "$file" "$peer" "${usage#* }" "$ours"
    echo "$label"
}

{
    measure bunny0.ply 360 90 '70 k triangles'
    measure textured0.obj 360 90 '  textured'
    measure bunny2.ply 90 15 '1.11 M triangles'
    measure bunny3.ply 90 9 '4.46 M triangles'
    measure textured3.obj 90 9 '  textured'
    measure bunny4.ply 45 3 '17.8 M triangles'
    measure cloud1.ply 45 15 '1 M points'
    measure cloud.ply 15 3 '10 M points'
} >"$data/frame-figures"

awk -F '\t' '
    function figure(key) {
        return substr($4, index($4, "\"" key "\":") + length(key) + 3) + 0
    }
    function growth(label, small, large) {
        printf "%s: %.1f times the time, %.1f times the memory\n", label,
            time[large] / time[small], memory[large] / memory[small]
    }
    BEGIN {
        printf "%-17s %8s %7s %6s %8s %7s %6s %7s %7s\n", "A frame, in ms", "llvmpipe", "ours",
            "ratio", "z-buffer", "shading", "cells", "still", "peak MB"
    }
    {
        time[$1] = figure("frame_ms")
        memory[$1] = $3
        printf "%-17s %8.1f %7.2f %6.1f %8.2f %7.2f %6.2f %7.1f %7.0f\n", $5, $2, time[$1],
            $2 / time[$1], figure("visibility_ms"), figure("shading_ms"),
            figure("fit_ms") + figure("write_ms"), figure("still_ms"), $3
    }
    END {
        growth("16 times the triangles, from 1.11 M", "bunny2.ply", "bunny4.ply")
        growth("10 times the points, from 1 M", "cloud1.ply", "cloud.ply")
        print "Goals: a ratio of 5 at 70 k triangles (aim 10), and of 20 at 4.46 M (aim 40)."
    }
' "$data/frame-figures"
