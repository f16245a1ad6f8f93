# The launcher reads this in a checkout. It builds the jar, if that is missing or older than a source file, and sets
# $jar and $archive.
# shellcheck shell=sh disable=SC2034,SC2154

stale() {
  [ ! -f "$jar" ] || [ -n "$(cd "$home" && find pom.xml ./*/pom.xml ./*/src/main -newer "$jar" | head -n 1)" ]
}

# A build rewrites its jar in place, under any server that runs from it. So each build is run from a copy of its own.
# Older copies go once no process names them.
use_copy() {
  copies=$(dirname -- "$jar")/running
  { mkdir -p "$copies" && [ -w "$copies" ]; } 2>/dev/null || return 0
  latest=$(cat "$copies/latest" 2>/dev/null) || latest=none
  if [ ! -f "$copies/$latest/rollcast.jar" ] || older_than_jar "$copies/latest"; then
    if processes=$(ps -A -ww -o args= 2>/dev/null); then
      find "$copies" -mindepth 1 -maxdepth 1 -type d -mmin +1 | while read -r old; do
        case $processes in
          *"/running/${old##*/}/"*) ;;
          *) rm -rf "$old" ;;
        esac
      done
    fi
    new=$(mktemp -d "$copies/XXXXXX")
    chmod 755 "$new"
    cp "$jar" "$new/rollcast.jar"
    latest=${new##*/}
    echo "$latest" >"$new/latest"
    mark_fresh "$new/latest"
    mv -f "$new/latest" "$copies/latest"
  fi
  jar=$copies/$latest/rollcast.jar
}

jar=$home/server/target/rollcast.jar
if stale; then
  maven=$(command -v mvn || echo ./mvnw)
  echo "Building Rollcast..." >&2
  # Debian's Maven resets the terminal's colours as it ends, even in batch mode.
  (cd "$home" && MAVEN_OPTS="-Djansi.noreset=true ${MAVEN_OPTS:-}" \
    "$maven" --batch-mode --quiet -Dquick -Dmaven.test.skip package </dev/null >&2) || fail "the build failed"
  touch "$jar"
fi
archive=${jar%.jar}.jsa
use_copy
