#!/usr/bin/env bash
# Builds the Dockerfile and runs the image on a machine with no Docker engine and no access to an image registry.
# Run it as root on Debian 12, with the packages buildah, debootstrap and chromium, after `python3 run.py test`.
#
# The base image is a stand-in: Debian 12 with its Python 3.11 and a folder of wheels, tagged as the real one.
set -euo pipefail
cd "$(dirname "$0")/.."
python=${PYTHON:-.venv/bin/python}

work=$(mktemp -d)
trap 'rm -rf --one-file-system "$work"' EXIT
export BUILDAH_ISOLATION=chroot
builder=(buildah --storage-driver vfs --root "$work/images" --runroot "$work/run")

# shellcheck disable=SC2016 # The placeholder is apt's.
mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Codename: bookworm' | sed -n 1p)
base=$("${builder[@]}" from scratch)
root=$("${builder[@]}" mount "$base")
debootstrap --variant=minbase --include=python3-venv bookworm "$root" "$mirror" >"$work/debootstrap.log"
"$python" -m pip download --quiet --dest "$root/wheels" -r requirements.txt
"${builder[@]}" run "$base" -- python3 -m venv /opt/python
"${builder[@]}" config --env PATH=/opt/python/bin:/usr/sbin:/usr/bin:/sbin:/bin \
  --env PIP_NO_INDEX=1 --env PIP_FIND_LINKS=/wheels "$base"
"${builder[@]}" commit --quiet --rm "$base" "$(sed -n 's/^FROM //p' Dockerfile)"

"${builder[@]}" bud --quiet --pull-never --format docker --tag shrimp-explorer .
container=$("${builder[@]}" from --pull-never shrimp-explorer)
"$python" -m benchmarks.image "${builder[@]}" run "$container"
