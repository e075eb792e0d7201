#!/bin/sh
# Runs one test for `make check`. A test that passes but prints a line starting "SKIP:" exits with
# 77, so that Automake's summary shows it as skipped.
output=$("$@" 2>&1)
status=$?
printf '%s\n' "$output"
if [ $status -eq 0 ] && printf '%s\n' "$output" | grep -q '^SKIP:'; then
    exit 77
fi
exit $status
