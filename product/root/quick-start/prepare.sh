#!/bin/sh
# "nasion --prepare": runs a tiny study once while Java notes the classes that it loads, so that later starts are quicker.
set -e
product=$1
cache=$product/quick-start/classes.jsa
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
rm -f "$cache"
awk 'BEGIN { print "Cz,Pz,Fz"; for (i = 0; i < 4000; i++) print sin(i / 3) "," cos(i / 7) "," sin(i / 11) }' >"$scratch/s.csv"
export NASION_HOME="$scratch/home"
"$product/nasion" convert "$scratch/s.csv" "$scratch/s1.vhdr" --rate 100
NASION_JAVA_OPTIONS="-XX:ArchiveClassesAtExit=$scratch/classes.jsa" "$product/nasion" run "$product/quick-start/study.yaml" --data "$scratch" --out "$scratch/out"
cp "$scratch/classes.jsa" "$cache.new"
mv "$cache.new" "$cache"
