#!/bin/sh
# load.sh BUILD_DIR: from a file to the first picture, as a whole process, beside tinyobjloader only
# parsing. Times are medians, with the files in the page cache.
set -eu
build=$1
here=$(dirname "$0")
data=$build/bench-data

"${MAKE:-make}" -s -C "$build" tests/bench/make-mesh tests/bench/time-run
mkdir -p "$data"
"${CXX:-c++}" -O2 -o "$data/tinyobj" "$here/tinyobj.cpp"
make_mesh=$build/tests/bench/make-mesh
"$make_mesh" obj 1 "$data/bunny1.obj"
"$make_mesh" obj 3 "$data/bunny3.obj"
"$make_mesh" stl 3 "$data/bunny3.stl"
"$make_mesh" ply 3 "$data/bunny3.ply"
"$make_mesh" textured 3 "$data/textured3.obj"
"$make_mesh" cloud 1000000 "$data/cloud1.ply"
"$make_mesh" cloud 10000000 "$data/cloud.ply"

# Ten copies, each with its own vertices.
if [ ! -f "$data/bunny1x10.obj" ]; then
    for _ in 0 1 2 3 4 5 6 7 8 9; do
        echo o
        cat "$data/bunny1.obj"
    done | awk '
        $1 == "o" { before = vertices }
        $1 == "v" { vertices++; print }
        $1 == "f" { printf "f %d %d %d\n", $2 + before, $3 + before, $4 + before }
    ' >"$data/partial.obj"
    mv "$data/partial.obj" "$data/bunny1x10.obj"
fi

# NAME RUNS FILE COMMAND...: one line of NAME, the file's bytes, milliseconds and megabytes.
measure() {
    name=$1 runs=$2 file=$3
    shift 3
    cat "$file" >/dev/null
    figures=$("$build/tests/bench/time-run" "$runs" "$@" "$file")
    echo "$name $(wc -c <"$file") $figures"
}

{
    measure peer 3 "$data/bunny3.obj" "$data/tinyobj"
    for model in bunny3.obj textured3.obj bunny3.stl bunny3.ply bunny1.obj bunny1x10.obj \
        cloud1.ply cloud.ply; do
        measure "$model" 9 "$data/$model" "$build/ttymesh" --print
    done
    measure knot.obj 101 "$here/../../models/knot.obj" "$build/ttymesh" --print
} >"$data/load-figures"

awk '
    function row(label, name) {
        printf "%-44s %7.1f %9.1f %8.1f\n", label, size[name] / 1e6, time[name], memory[name]
    }
    function growth(label, small, large) {
        printf "%s: %.1f times the time, %.1f times the memory\n", label,
            time[large] / time[small], memory[large] / memory[small]
    }
    { size[$1] = $2; time[$1] = $3; memory[$1] = $4 }
    END {
        printf "%-44s %7s %9s %8s\n", "To the first picture (--print)", "file MB", "ms", "peak MB"
        row("tinyobjloader, parsing 4.46 M triangles", "peer")
        row("OBJ, 4.46 M triangles", "bunny3.obj")
        row("the same, textured", "textured3.obj")
        row("the same, binary STL", "bunny3.stl")
        row("the same, binary PLY", "bunny3.ply")
        row("binary PLY, 10 M points", "cloud.ply")
        row("models/knot.obj", "knot.obj")
        printf "OBJ: %.1f times as fast as tinyobjloader, in 1/%.1f of its memory\n",
            time["peer"] / time["bunny3.obj"], memory["peer"] / memory["bunny3.obj"]
        growth("OBJ, 0.28 M to 2.8 M triangles", "bunny1.obj", "bunny1x10.obj")
        growth("PLY, 1 M to 10 M points", "cloud1.ply", "cloud.ply")
    }
' "$data/load-figures"
