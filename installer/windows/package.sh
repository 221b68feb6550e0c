# shellcheck shell=bash disable=SC2154
# The Windows part of installer/build.

image=$work/cellbench
name=$out/cellbench-$version-windows-x64
rm -f "$out"/*.zip "$out"/*.msi
mkdir -p "$image/app/native" "$image/bin/app"

# The same jar with Windows's JavaFX. The other native libraries go beside it, where each is found
# without being unpacked: Windows cannot delete a loaded one from the temporary folder.
make_jar() {
  local packed=$PWD/$image/app/cellbench.jar
  maven -Djavafx.platform=win dependency:copy-dependencies -DincludeGroupIds=org.openjfx \
    -DincludeClassifiers=win -DoutputDirectory="$work/javafx"
  cp "$jar" "$packed"
  unzip -q "$packed" '*win32-x86-64/*.dll' 'Windows/x86_64/*.dll' -d "$image/app/native"
  zip -qd "$packed" '*.dll' '*.so' '*.dylib' '*.jnilib' '*.a' 'com/sun/glass/ui/gtk/*' 'com/sun/prism/es2/*'
  for part in "$work"/javafx/*.jar; do
    unzip -qo "$part" -x 'META-INF/*' module-info.class -d "$work/javafx/all"
  done
  (cd "$work/javafx/all" && zip -qr "$packed" .)
}

# jpackage is only asked for its two launchers, with the icon and the version in them.
make_launchers() {
  mkdir "$work/empty"
  echo win-console=true >"$work/console.properties"
  windows "$jdk/bin/jpackage.exe" -J-XX:TieredStopAtLevel=1 --type app-image --dest "$work/launchers" \
    --app-version "$version" "${about[@]}" --input "$work/app" --main-jar cellbench.jar \
    --runtime-image "$work/empty" --add-launcher cellbench-cli="$work/console.properties"
  for launcher in cellbench cellbench-cli; do
    perl installer/windows/ask-for-utf8.pl <"$work/launchers/cellbench/$launcher.exe" >"$image/$launcher.exe"
  done
  cp "$image/cellbench-cli.exe" "$image/bin/cellbench.exe"
  chmod +x "$image"/*.exe "$image"/bin/*.exe
}

# Usage: settings ROOT OPTION... What a launcher reads from app/NAME.cfg beside it.
settings() {
  local root=$1
  shift
  printf '%s\r\n' '[Application]' "app.runtime=$root\\runtime" app.mainclass=org.cellbench.Main \
    "app.classpath=$root\\app\\cellbench.jar" "app.classpath=$root\\app\\native" '[JavaOptions]'
  printf 'java-options=%s\r\n' -XX:+UseSerialGC -XX:-UsePerfData -Djava.awt.headless=true \
    -Djna.nounpack=true "-Djna.boot.library.path=$root\\app\\native\\com\\sun\\jna\\win32-x86-64" \
    "-DjSerialComm.library.path=$root\\app\\native" "$@"
}

start_wine
windows "$jdk/bin/jlink.exe" -J-XX:TieredStopAtLevel=1 "${slim[@]}" --output "$image/runtime" &
linking=$!
make_jar
make_launchers
wait $linking
# Only Java's own classes: an archive of ours would fit one folder, and one time stamp of the jar.
windows "$image/runtime/bin/java.exe" -XX:+UseSerialGC -Xshare:dump -Xlog:disable

# shellcheck disable=SC2016
{
  settings '$ROOTDIR' -XX:TieredStopAtLevel=1 -Dcellbench.noConsole=true >"$image/app/cellbench.cfg"
  settings '$ROOTDIR' >"$image/app/cellbench-cli.cfg"
  settings '$ROOTDIR\..' >"$image/bin/app/cellbench.cfg"
}
add_documents "$image"
rm "$image/completion.bash"
chmod -R u+w "$work"

(cd "$work" && zip -qr "$OLDPWD/$name.zip" cellbench) &
zipping=$!
find "$image" -type f | wixl-heat --prefix "$image/" --directory-ref INSTALLDIR \
  --component-group Files --var var.Image --win64 >"$work/files.wxs"
wixl --arch x64 -D Image="$image" -D Version="$version" -D Win64=yes --output "$name.msi" \
  installer/windows/cellbench.wxs "$work/files.wxs"
# wixl has no element for the PATH. "=-*" is: set it, undo that on removal, for the whole machine.
# shellcheck disable=SC2016
msibuild "$name.msi" \
  -q 'CREATE TABLE `Environment` (`Environment` CHAR(72) NOT NULL, `Name` CHAR(255) NOT NULL LOCALIZABLE, `Value` CHAR(255) LOCALIZABLE, `Component_` CHAR(72) NOT NULL PRIMARY KEY `Environment`)' \
  -q "INSERT INTO \`Environment\` (\`Environment\`, \`Name\`, \`Value\`, \`Component_\`) VALUES ('Path', '=-*PATH', '[~];[INSTALLDIR]bin', 'Entries')" \
  -q "INSERT INTO \`InstallExecuteSequence\` (\`Action\`, \`Sequence\`) VALUES ('RemoveEnvironmentStrings', 3300)" \
  -q "INSERT INTO \`InstallExecuteSequence\` (\`Action\`, \`Sequence\`) VALUES ('WriteEnvironmentStrings', 5200)"
wait $zipping
