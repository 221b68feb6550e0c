# shellcheck shell=bash
# Wine and a Windows JDK, both kept in target/windows. For scripts that run in the project's root.

export WINEPREFIX=$PWD/target/windows/wine WINEDEBUG=-all LC_ALL=C.UTF-8
# No .NET, no browser, and no entries in this computer's own menu.
export WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
unset DISPLAY WAYLAND_DISPLAY
jdk=$PWD/target/windows/jdk

# Makes $jdk the folder given, or else the last one used, or else conda-forge's.
find_windows_jdk() {
  mkdir -p target/windows
  if [ -n "$1" ]; then
    [ "$1" -ef "$jdk" ] || ln -sfn "$1" "$jdk"
  elif [ -f "$jdk/bin/jpackage.exe" ]; then
    return
  elif command -v micromamba >/dev/null; then
    rm -rf target/windows/conda
    micromamba create --yes --quiet --prefix "$PWD/target/windows/conda" --platform win-64 \
      --override-channels --channel conda-forge openjdk=17 </dev/null >&2
    ln -sfn conda/Library/lib/jvm "$jdk"
  else
    echo 'Name the folder of a Windows JDK 17 (x64): installer/build windows FOLDER.' \
      'Or install micromamba, which can fetch one.' >&2
    exit 2
  fi
}

# Stops only what runs in this prefix.
stop_wine() {
  timeout 30 wineserver --kill || true
  timeout 30 wineserver --wait || true
}

# Wine's services are started here, or they would hold the first command's pipes open.
start_wine() {
  trap stop_wine EXIT
  mkdir -p "$WINEPREFIX"
  stop_wine
  {
    timeout 30 wineserver --persistent && limited wine wineboot && limited wine winecfg -v win10
  } </dev/null >target/windows/wine.log 2>&1 || {
    cat target/windows/wine.log >&2
    echo 'Wine did not start.' >&2
    exit 2
  }
}

limited() { timeout --verbose --kill-after 5 240 "$@"; }

# Wine's Java cannot start on a closed standard input, nor write to every kind of file.
windows() { limited wine "$@" </dev/null 2>&1 | limited cat; }
