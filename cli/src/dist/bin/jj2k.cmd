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
rem A class-data archive halves the start-up time. It fits only one jar and one Java, so the first
rem run makes one in a folder that is named for their sizes and dates.
for %%f in ("%JJ2K_JAR%") do set "JJ2K_LIB=%%~dpf" & set "JJ2K_KEY=%%~zf%%~tf"
for %%f in ("%JJ2K_JAVA%") do set "JJ2K_KEY=%JJ2K_KEY%%%~zf%%~tf"
set "JJ2K_KEY=%JJ2K_KEY:/=%"
if not defined JJ2K_CACHE set "JJ2K_CACHE=%LOCALAPPDATA%\jj2k"
set "JJ2K_CLASSES=%JJ2K_CACHE%\%JJ2K_KEY::=%"
if "%JJ2K_CACHE%"=="none" goto start
if exist "%JJ2K_CLASSES%" goto start
mkdir "%JJ2K_CLASSES%" 2>nul || goto start
"%JJ2K_JAVA%" "-XX:DumpLoadedClassList=%JJ2K_CLASSES%\list" -cp "%JJ2K_JAR%" org.jj2k.cli.Trial <nul >nul 2>&1
"%JJ2K_JAVA%" -Xshare:dump "-XX:SharedClassListFile=%JJ2K_CLASSES%\list" "-XX:SharedArchiveFile=%JJ2K_CLASSES%\new.jsa" -cp "%JJ2K_JAR%" <nul >nul 2>&1 && ren "%JJ2K_CLASSES%\new.jsa" classes.jsa

:start
set "JJ2K_SHARE="
if exist "%JJ2K_CLASSES%\classes.jsa" set JJ2K_SHARE="-XX:SharedArchiveFile=%JJ2K_CLASSES%\classes.jsa"
"%JJ2K_JAVA%" "@%JJ2K_LIB%jvm.options" %JJ2K_SHARE% %JAVA_OPTS% -cp "%JJ2K_JAR%" org.jj2k.cli.Main %*
exit /b %ERRORLEVEL%
