# shellcheck shell=sh disable=SC2154
# The end of both launchers: runs $jar on $java, with archives of its classes kept in $cache.
# An archive only saves time. Whatever goes wrong with one, the JVM starts without it.

# In the plain C locale Java would mangle a degree sign in an argument, or an accent in a path. It
# also falls back to C when any of the locales named is not installed, of which `locale` complains.
case $(locale charmap 2>&1) in '' | *' '* | ANSI_X3.4-1968 | *ASCII) export LC_ALL=C.UTF-8 ;; esac

commands=$cache/commands.jsa
window=$cache/window.jsa

# An archive fits one jar at one path, and one JVM.
archived() {
  # shellcheck disable=SC3013
  [ "$commands" -nt "$jar" ] && [ "$commands" -nt "$java" ] &&
    read -r made_for <"$cache/made-for" && [ "$made_for" = "$java $jar" ]
}

archive() {
  [ -f "$jar.classes" ] && mkdir -p "$cache" && [ -w "$cache" ] || return 1
  rm -f "$window" "$window.new"
  "$java" -XX:+UseSerialGC -Xshare:dump -XX:SharedClassListFile="$jar.classes" \
    -XX:SharedArchiveFile="$commands.$$" -cp "$jar" </dev/null >/dev/null || : >"$commands.$$"
  mv -f "$commands.$$" "$commands"
  echo "$java $jar" >"$cache/made-for"
}

# One that was cut short would crash the JVM, and a small one comes from a start that failed.
adopt_window_archive() {
  mv "$window.new" "$window.$$" || return 0
  if [ "$(wc -c <"$window.$$")" -gt 10000000 ] &&
    "$java" -XX:+UseSerialGC -Xshare:on -XX:SharedArchiveFile="$commands:$window.$$" \
      -XX:+VerifySharedSpaces -XX:+SuppressFatalErrorMessage -XX:-CreateCoredumpOnCrash \
      -cp "$jar" -version; then
    mv -f "$window.$$" "$window"
  fi
  rm -f "$window.$$"
}

# The optimising compiler slows a start by a quarter, and only pays off in long calculations.
compiler=1
opens_window=
case ${1:-} in
  '' | -c | --connect* | *.*) opens_window=yes ;;
  simulate | log | serve | decode) compiler=4 ;;
esac

sharing=-Xshare:auto
recording=-Xshare:auto
if { archived || archive; } 2>/dev/null && [ -s "$commands" ]; then
  sharing=-XX:SharedArchiveFile=$commands
  # The window's classes can only be listed on a display, so its first run archives them.
  if [ -n "$opens_window" ] && [ -f "$window.new" ]; then
    adopt_window_archive >/dev/null 2>&1 || true
  fi
  if [ -n "$opens_window" ] && [ -s "$window" ]; then
    sharing=$sharing:$window
  elif [ -n "$opens_window" ] && [ -w "$cache" ] && { [ -n "${DISPLAY:-}" ] || [ -d /System/Library ]; }; then
    recording=-XX:ArchiveClassesAtExit=$window.new
  fi
fi

# A small first heap is reused, where a large one would be paged in bit by bit.
exec "$java" "$sharing" "$recording" -Xlog:disable -XX:TieredStopAtLevel=$compiler -Xms96m \
  -XX:+UseSerialGC -XX:-UsePerfData -Djava.awt.headless=true -jar "$jar" "$@"
