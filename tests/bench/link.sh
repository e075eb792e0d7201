#!/bin/sh
# How the viewer keeps up with a held key over slow links: real OpenSSH, throttled on loopback.
set -eu
build=$1
source=$(cd "$(dirname "$0")/../.." && pwd)
folder=$build/bench-data/link
"${MAKE:-make}" -s -C "$build" tests/bench/typist tests/support/throttle

# True colour is the dearest depth, and the one that most terminals get.
viewer="env COLORTERM=truecolor '$build/ttymesh' '${MODEL:-$source/models/globe.obj}'"

# row LABEL KBIT/S ROUND_TRIP_MS COMMAND
row() {
    "$build/tests/bench/typist" "$1" sh "$source/tests/support/over-ssh" "$build" "$folder" \
        "$2" "$3" "$4"
}

echo 'Over SSH at 120x40: a key 30 times a second for 5 s, then 7'
printf '%-36s %8s %11s %8s %9s %7s\n' link frames/s 'first frame' picture 'its PSNR' exact
row '256 kbit/s, 50 ms' 256 50 "$viewer"
row '20 Mbit/s, 100 ms' 20000 100 "$viewer"

# A socket's path must be short, so tmux gets one relative to the folder.
echo 'set -g status off' >"$folder/tmux.conf"
row '256 kbit/s, 50 ms, tmux, --bandwidth' 256 50 \
    "cd '$folder' && tmux -u -T RGB -S ./tmux -f tmux.conf new \"$viewer --bandwidth 256\""
