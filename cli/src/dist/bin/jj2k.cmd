@echo off
rem Runs jj2k. JAVA_HOME chooses the Java runtime, and JAVA_OPTS is passed to the JVM.
setlocal EnableExtensions DisableDelayedExpansion

set "JJ2K_JAR=%~dp0..\lib\jj2k.jar"
if exist "%JJ2K_JAR%" goto find_java
rem This may be a symbolic link, whose target dir prints in brackets.
pushd "%~dp0"
for /f "tokens=2 delims=[]" %%t in ('dir /al "%~nx0" 2^>nul ^| findstr /c:"<SYMLINK>"') do set "JJ2K_JAR=%%~dpt..\lib\jj2k.jar"
popd

:find_java
for %%j in (java.exe) do set "JJ2K_JAVA=%%~$PATH:j"
if not defined JAVA_HOME goto check_java
set "JJ2K_JAVA=%JAVA_HOME:"=%\bin\java.exe"

:check_java
if exist "%JJ2K_JAVA%" goto run
>&2 echo jj2k: error: java.exe not found: install Java 17 or later, or set JAVA_HOME
exit /b 1

:run
"%JJ2K_JAVA%" %JAVA_OPTS% -jar "%JJ2K_JAR%" %*
exit /b %ERRORLEVEL%
