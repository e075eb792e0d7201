# Fails on an #include in src/ that goes against the order of its folders.
BEGIN {
    may["base"] = ""
    may["geometry"] = "base"
    may["mesh"] = "geometry base"
    may["load"] = "mesh geometry base"
    may["render"] = "mesh geometry base"
    may["cells"] = "base"
    may["term"] = "cells base"
    may["app"] = "term cells render load mesh geometry base"
}

function refuse(reason) {
    printf "%s:%d: %s\n", FILENAME, FNR, reason
    failed = 1
}

FNR == 1 {
    split(FILENAME, path, "/")
    folder = path[2]
    if (!(folder in may)) {
        refuse("src/" folder " has no place in .ci/includes.awk")
    }
}

/^[ \t]*#[ \t]*include/ && (folder in may) {
    split($0, part, /["<>]/)
    header = part[2]
    split(header, path, "/")
    if (header ~ /(^|\/)(n?curses|term|termcap)\.h$/ && $0 ~ /</) {
        if (folder != "term") {
            refuse("only term may include " header)
        }
    } else if ($0 ~ /include[ \t]*"/ || (path[1] in may)) {
        if (header ~ /\.\./ || !index(" " folder " " may[folder] " ", " " path[1] " ")) {
            refuse(folder " may not include " header)
        }
    }
}

END {
    exit failed
}
