#!/bin/sh
# Builds the libFuzzer targets with clang and runs each in turn: run.sh WORK_DIR SECONDS [NAME]...
#
# A target is NAME.c in this folder, with an optional NAME.dict. Its seeds are the files of
# tests/data that end in .NAME. Its corpus grows in WORK_DIR/NAME, where any find is left too.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
top=$(cd "$here/../.." && pwd)
mkdir -p "$1"
work=$(cd "$1" && pwd)
seconds=$2
shift 2
if [ $# -eq 0 ]; then
    for source in "$here"/*.c; do
        set -- "$@" "$(basename "$source" .c)"
    done
fi

clang=${CLANG:-clang}
flags='-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all'
# A short quarantine lets freed pages be used again, which is several times as fast.
export ASAN_OPTIONS="${ASAN_OPTIONS:-quarantine_size_mb=8}"
cd "$work"
[ -f Makefile ] || "$top/configure" --quiet CC="$clang" CFLAGS="$flags -fsanitize=fuzzer-no-link"
"${MAKE:-make}" -s config.h libttymesh.a
# shellcheck disable=SC2016 # make expands these
libraries=$(printf 'libraries:\n\t@echo $(PROGRAM_LIBS) $(LIBS)\n' |
    "${MAKE:-make}" -s -f Makefile -f - libraries)

for name; do
    mkdir -p "$name/corpus" "$name/scratch"
    set -- "$here/$name.c"
    if grep -q fuzz/model.h "$1"; then
        set -- "$@" "$top/tests/support/loaded.c" -Wl,--wrap=companion_open,--wrap=assimp_read
    fi
    # shellcheck disable=SC2086 # lists of words
    $clang $flags -fsanitize=fuzzer -include config.h -I"$top/src" -I"$top/tests" \
        -o "$name/fuzzer" "$@" $libraries

    # A model and its material libraries make one seed.
    for seed in "$top"/tests/data/*/*."$name"; do
        [ -f "$seed" ] || continue
        folder=$(dirname "$seed")
        find "$folder" -name '*.mtl' -exec cat {} + |
            cat "$seed" - >"$name/corpus/$(basename "$folder")"
    done
    cp "$top/tests/data/tex-black-kd/skin.png" "$name/scratch"
    dictionary=$here/$name.dict
    (
        cd "$name/scratch"
        set -- -max_total_time="$seconds" -timeout=20 -max_len=4096 -artifact_prefix=../
        [ ! -f "$dictionary" ] || set -- "$@" -dict="$dictionary"
        ../fuzzer "$@" ../corpus
    )
done
