@echo off
rem Runs Rollcast on Windows, with the same options for Java as the launcher for other systems.
setlocal

set "java=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if exist "%java%" goto run
where /q java
if errorlevel 1 (
  echo rollcast: Java 17 or later is needed. Install it, or set JAVA_HOME. 1>&2
  exit /b 1
)
set "java=java"

:run
set "compiling="
if "%~1"=="serve" set "compiling=-XX:CompileThresholdScaling=0.025 -XX:Tier3LoadFeedback=1000000"
"%java%" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:-UsePerfData -Xms20m -Xmn8m -Xmx384m ^
  -Xlog:disable -Drollcast.command=rollcast %compiling% %ROLLCAST_JAVA_OPTS% -jar "%~dp0rollcast.jar" %*
exit /b %errorlevel%
