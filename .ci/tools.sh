# Installs what is missing of valgrind, and of the compilers and the interpreter that run generated code.
missing=()
command -v cc > /dev/null || missing+=(gcc libc6-dev)
command -v c++ > /dev/null || missing+=(g++)
command -v python3 > /dev/null || missing+=(python3 python3-venv)
command -v valgrind > /dev/null || missing+=(valgrind)
[ "${#missing[@]}" -gt 0 ] || exit 0
as_root=(env DEBIAN_FRONTEND=noninteractive)
[ "$(id -u)" -eq 0 ] || as_root=(sudo "${as_root[@]}")
"${as_root[@]}" apt-get update
"${as_root[@]}" apt-get install --yes --no-install-recommends "${missing[@]}"
