@echo off
rem Builds cellbench if it has not been built, then runs it. Build output goes to standard error.
setlocal
set "root=%~dp0"
set "jar=%root%target\quick\cellbench.jar"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"

"%java%" -XX:-UsePerfData -version >nul 2>nul
if errorlevel 1 (
  echo cellbench needs a JDK 17 or later. Install one, and put it on the PATH or in JAVA_HOME. 1>&2
  exit /b 2
)
if exist "%jar%" goto run
set "maven=mvn"
where mvn >nul 2>nul
if errorlevel 1 set "maven=.\mvnw.cmd"
echo Building cellbench. This happens once. 1>&2
pushd "%root%"
call %maven% --batch-mode --quiet -Dquick -Dmaven.test.skip=true package 1>&2
set "built=%errorlevel%"
popd
if not "%built%"=="0" (
  echo The build failed; the reason is above. It needs a JDK 17 or later, and the network the first time. 1>&2
  exit /b 2
)

:run
rem Windows cannot delete a loaded library from the temporary folder, so they are unpacked here, once.
set "native=%root%target\quick\native"
if not exist "%native%" (
  mkdir "%native%"
  pushd "%native%"
  "%java%" -XX:-UsePerfData -m jdk.jartool/sun.tools.jar.Main xf ..\cellbench.jar com/sun/jna/win32 org/usb4java/win32 win32 Windows
  popd
)
rem java.exe loses letters outside the system's code page from its arguments, but not from this copy.
set CELLBENCH_ARGUMENTS=%*
set "flags=-XX:+UseSerialGC -XX:-UsePerfData -Djava.awt.headless=true --enable-native-access=ALL-UNNAMED"
"%java%" %flags% "-DjSerialComm.library.path=%native%" "-Djna.tmpdir=%native%" -cp "%native%;%jar%" org.cellbench.Main %*
exit /b %errorlevel%
