@echo off
rem Starts Nasion. NASION_JAVA_OPTIONS go to Java; NASION_HOME is the user's folder, by default .nasion in the user's profile.
setlocal
set "here=%~dp0"
set "java="
for %%f in ("%here%runtime" "%JAVA_HOME%") do call :try "%%~f"
for /d %%f in ("%ProgramFiles%\Eclipse Adoptium\*" "%ProgramFiles%\Java\*" "%ProgramFiles%\Microsoft\jdk*") do call :try "%%~f"
for %%f in (java.exe) do if not "%%~$PATH:f"=="" call :try "%%~dp$PATH:f.."
if not defined java (
  echo Nasion needs Java 25 or later, and found none. Install Eclipse Temurin 25, or set JAVA_HOME to the folder of a Java 25. 1>&2
  exit /b 2
)
for %%j in ("%here%plugins\org.nasion.launcher_*.jar") do set "launcher=%%~j"
for %%j in ("%here%plugins\org.eclipse.osgi_*.jar") do set "framework=%%~j"
"%java%" "@%here%java-options" %NASION_JAVA_OPTIONS% "-Dnasion.install=%here%." -cp "%launcher%;%framework%" org.nasion.launcher.Main %*
exit /b

:try
if defined java exit /b
if not exist "%~1\bin\java.exe" exit /b
findstr /r /b "JAVA_VERSION=.2[5-9] JAVA_VERSION=.[3-9][0-9]" "%~1\release" >nul 2>&1 && set "java=%~1\bin\java.exe"
exit /b
