#!/bin/sh
# viewer.sh BUILD_DIR [MODEL]...: the real viewer on a pty of 200x50 in 24-bit colour, with an arrow
# key held. Keys come faster than any keyboard repeats, so that the viewer sets the pace.
set -eu
build=$1
shift
data=$build/bench-data
"${MAKE:-make}" -s -C "$build" tests/bench/hold-key tests/bench/make-mesh
if [ $# -eq 0 ]; then
    mkdir -p "$data"
    for splits in 0 3 4; do
        "$build/tests/bench/make-mesh" ply $splits "$data/bunny$splits.ply"
        set -- "$@" "$data/bunny$splits.ply"
    done
fi

unset NO_COLOR TMUX STY SSH_CONNECTION SSH_TTY
export TERM=xterm-256color COLORTERM=truecolor LC_ALL=C.UTF-8 PROGRAM="$build/ttymesh" MODEL

printf '%-22s %10s %10s %22s\n' 'Viewer, a key held' triangles frames/s 'last key to sharp, ms'
for MODEL in "$@"; do
    triangles=$("$PROGRAM" --info --json "$MODEL" | sed 's/.*"triangles": *\([0-9]*\).*/\1/')
    # shellcheck disable=SC2016 # the shell on the pty expands them
    figures=$("$build/tests/bench/hold-key" 240 'exec "$PROGRAM" --fps 240 "$MODEL"')
    printf '%-22s %10s %10s %22s\n' "$(basename "$MODEL")" "$triangles" "${figures% *}" "${figures#* }"
done
echo 'Goals: 30 frames/s at 17.8 M triangles (aim 60); sharp within 100 ms.'
