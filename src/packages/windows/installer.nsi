; The installer for Windows. src/packages/windows/build compiles it; docs/windows.md says what it does.
; With /S it asks nothing. It exits with 0 if all went well, 2 if it gave up, and 3 if Rollcast runs but a step failed.
Target amd64-unicode
SetCompressor zlib
RequestExecutionLevel admin
ManifestDPIAware true
AllowSkipFiles off

!include LogicLib.nsh
!include MUI2.nsh
!include WordFunc.nsh

!define SERVICE Rollcast
!define HOST "$INSTDIR\rollcast-service.exe"
!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Rollcast"
!define SERVICE_KEY "SYSTEM\CurrentControlSet\Services\${SERVICE}"
!define MENU "$SMPROGRAMS\Rollcast"
!define FIREWALL '"$SYSDIR\netsh.exe" advfirewall firewall'
; Administrators own it. They, the system and Local Service have all rights, and nothing is inherited from above.
!define STATE_RIGHTS "O:BAD:P(A;OICI;FA;;;BA)(A;OICI;FA;;;SY)(A;OICI;FA;;;LS)"
!define STOP_SECONDS 45
!define START_TRIES 60

Name Rollcast
OutFile "${SETUP}"
VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName Rollcast
VIAddVersionKey FileDescription "Rollcast installer"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright "The Rollcast developers"

Var State
Var Link
Var Refusal

!define MUI_WELCOMEPAGE_TEXT "Rollcast lets phones, computers and tills on your network print to your receipt printer.$\n$\nIt runs in the background whenever this PC is on. The printer's driver and your till stay as they are.$\n$\nIf Rollcast is installed already, its printers and waiting jobs are kept."
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!define MUI_FINISHPAGE_TEXT "Rollcast is running. Its page will lead you to your first receipt."
!define MUI_FINISHPAGE_RUN
!define MUI_FINISHPAGE_RUN_TEXT "Open Rollcast's page"
!define MUI_FINISHPAGE_RUN_FUNCTION OpenPage
!insertmacro MUI_PAGE_FINISH
!define MUI_UNCONFIRMPAGE_TEXT_TOP "Rollcast will be removed. Its printers, jobs and password are kept, in case you install it again."
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; A silent run has no window, so each failure also goes to a file.
!macro Report text
  DetailPrint "${text}"
  FileOpen $9 "$INSTDIR\install.log" a
  FileSeek $9 0 END
  FileWrite $9 "${text}$\r$\n"
  FileClose $9
  MessageBox MB_OK|MB_ICONEXCLAMATION "${text}" /SD IDOK
!macroend

!macro GiveUp text
  !insertmacro Report "${text}"
  SetErrorLevel 2
  Abort
!macroend

!macro Warn text
  !insertmacro Report "${text}"
  SetErrorLevel 3
!macroend

; Leaves the exit code in $0, and the output in $1.
!macro Run command
  nsExec::ExecToStack `${command}`
  Pop $0
  Pop $1
!macroend

; ifFailed is GiveUp or Warn.
!macro Step ifFailed text command
  !insertmacro Run `${command}`
  ${If} $0 != 0
    !insertmacro ${ifFailed} "${text} (error $0) $1"
  ${EndIf}
!macroend

; The folder is fixed, since only administrators may write there and removal empties it.
!macro FindFolders
  SetShellVarContext all
  SetRegView 64
  StrCpy $INSTDIR "$PROGRAMFILES64\Rollcast"
  StrCpy $State "$APPDATA\Rollcast"
!macroend

; A program's file cannot be opened for writing while the program runs.
!macro _Runs unused program ifTrue ifFalse
  !insertmacro _LOGICLIB_TEMP
  StrCpy $_LOGICLIB_TEMP 0
  IfFileExists `${program}` 0 +5
  FileOpen $_LOGICLIB_TEMP `${program}` a
  StrCmp $_LOGICLIB_TEMP "" +3
  FileClose $_LOGICLIB_TEMP
  StrCpy $_LOGICLIB_TEMP 0
  ClearErrors
  !insertmacro _== $_LOGICLIB_TEMP "" `${ifTrue}` `${ifFalse}`
!macroend
!define Runs `"" Runs`

!macro AwaitEnd program
  StrCpy $2 0
  ${While} ${Runs} "${program}"
    IntOp $2 $2 + 1
    ${If} $2 > ${STOP_SECONDS}
      !insertmacro Run '"$SYSDIR\net.exe" start ${SERVICE}'
      !insertmacro GiveUp "${program} is still running. Close any Rollcast command, or restart the PC, and try again."
    ${EndIf}
    ; A service that is still starting refuses to stop, so this is asked again and again.
    !insertmacro Run '"$SYSDIR\net.exe" stop ${SERVICE}'
    Sleep 1000
  ${EndWhile}
!macroend

!macro StopService
  DetailPrint "Stopping Rollcast"
  !insertmacro AwaitEnd "${HOST}"
  !insertmacro AwaitEnd "$INSTDIR\runtime\bin\java.exe"
!macroend

Function .onInit
  !insertmacro FindFolders
FunctionEnd

Function un.onInit
  !insertmacro FindFolders
FunctionEnd

Function OpenPage
  ClearErrors
  ExecShell open "$Link"
  ${If} ${Errors}
    !insertmacro Warn "No browser could be opened. Open this address yourself: $Link"
  ${EndIf}
FunctionEnd

; It holds the admin's token and the documents. Any user could have made the folder, so all its rights are replaced.
Function CloseStateFolder
  CreateDirectory "$State"
  System::Call 'kernel32::GetFileAttributes(t "$State") i.r0'
  IntOp $0 $0 & 0x410
  ${If} $0 <> 0x10
    !insertmacro GiveUp "$State is not a plain folder. Move it away, and try again."
  ${EndIf}
  System::Call 'advapi32::ConvertStringSecurityDescriptorToSecurityDescriptor(t "${STATE_RIGHTS}", i 1, *p.r1, p 0)'
  System::Call 'advapi32::GetSecurityDescriptorOwner(p r1, *p.r2, *i)'
  System::Call 'advapi32::GetSecurityDescriptorDacl(p r1, *i, *p.r3, *i) i.r4'
  ; The owner and the list of rights, protected from inheritance.
  StrCpy $0 "no list"
  ${If} $4 <> 0
    System::Call 'advapi32::SetNamedSecurityInfo(t "$State", i 1, i 0x80000005, p r2, p 0, p r3, p 0) i.r0'
  ${EndIf}
  ${If} $0 != 0
    !insertmacro GiveUp "$State could not be closed to other users (error $0)."
  ${EndIf}
FunctionEnd

; Windows calls the service started before the server is. Leaves the address of its page in $Link.
Function AwaitAnswer
  ${For} $2 1 ${START_TRIES}
    StrCpy $3 ended
    ${If} ${Runs} "${HOST}"
      StrCpy $3 runs
    ${EndIf}
    !insertmacro Run '"$INSTDIR\runtime\bin\java.exe" -XX:TieredStopAtLevel=1 -cp "$INSTDIR\rollcast.jar" \
      rollcast.cli.WindowsService "$State"'
    ${If} $0 == 0
      ; Java may have written a notice before the link.
      ${WordFind} "$1" "http://" "-1}" $Link
      StrCpy $Link "http://$Link"
      Return
    ${EndIf}
    ${IfThen} $3 == ended ${|} ${Break} ${|}
    Sleep 2000
  ${Next}
  !insertmacro GiveUp "The service does not answer. Its logs are in $State. $Refusal $1"
FunctionEnd

Section
  SetOutPath "$INSTDIR"
  Delete "$INSTDIR\install.log"
  Call CloseStateFolder
  !insertmacro StopService

  RMDir /r "$INSTDIR\runtime"
  RMDir /r "$INSTDIR\docs"
  ClearErrors
  File /r "${FILES}/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  ${IfNot} ${FileExists} "$State\options.txt"
    File "/oname=$State\options.txt" "${OPTIONS}"
  ${EndIf}
  ${If} ${Errors}
    !insertmacro GiveUp "The files could not be written. The disk may be full."
  ${EndIf}

  WriteRegStr HKLM "${UNINSTALL_KEY}" DisplayName Rollcast
  WriteRegStr HKLM "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKLM "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKLM "${UNINSTALL_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKLM "${UNINSTALL_KEY}" NoModify 1
  WriteRegDWORD HKLM "${UNINSTALL_KEY}" NoRepair 1
  ${If} ${Errors}
    !insertmacro Warn "Rollcast could not be added to the list of apps. To remove it, run $INSTDIR\uninstall.exe."
  ${EndIf}

  ; An upgrade leaves the service as it is, so Java's options are in a file. Procrun's own log is for the case that Java
  ; does not start.
  ReadRegStr $0 HKLM "${SERVICE_KEY}" ImagePath
  ${If} $0 == ""
    DetailPrint "Installing the service"
    !insertmacro Step GiveUp "The service could not be installed." '"${HOST}" //IS//${SERVICE} --DisplayName Rollcast \
      --Description "Shares receipt printers with the local network." --Startup auto \
      --ServiceUser "NT AUTHORITY\LocalService" --Jvm "$INSTDIR\runtime\bin\server\jvm.dll" \
      --Classpath "$INSTDIR\rollcast.jar" --JvmOptions "-XX:VMOptionsFile=$INSTDIR\java-options.txt" \
      --StartMode jvm --StartClass rollcast.cli.WindowsService --StartMethod start --StartParams "$State" \
      --StopMode jvm --StopClass rollcast.cli.WindowsService --StopMethod stop --StopTimeout ${STOP_SECONDS} \
      --LogPath "$State" --LogPrefix procrun --LogLevel Error --Rotate 31536000'
  ${EndIf}
  !insertmacro Step Warn "Windows will not restart Rollcast after a failure." \
    '"$SYSDIR\sc.exe" failure ${SERVICE} reset= 86400 actions= restart/2000/restart/10000/restart/60000'
  ; The same as "sc failureflag": an exit with an error counts as a failure too.
  ClearErrors
  WriteRegDWORD HKLM "${SERVICE_KEY}" FailureActionsOnNonCrashFailures 1
  ${If} ${Errors}
    !insertmacro Warn "Windows will restart Rollcast only after a crash."
  ${EndIf}

  ; Windows calls a new Wi-Fi network public, so the rule is for every profile, and for the local subnet only.
  DetailPrint "Letting the local network through the firewall"
  !insertmacro Run '${FIREWALL} delete rule name=Rollcast'
  !insertmacro Step Warn "The firewall could not be opened, so only this PC can print. Allow ${HOST} in your firewall." \
    '${FIREWALL} add rule name=Rollcast dir=in action=allow program="${HOST}" remoteip=localsubnet profile=any'

  DetailPrint "Starting Rollcast"
  ; This also fails if Windows has just restarted the service, so only its answer counts.
  !insertmacro Run '"$SYSDIR\net.exe" start ${SERVICE}'
  ${IfThen} $0 != 0 ${|} StrCpy $Refusal $1 ${|}
  Call AwaitAnswer

  ; The page's own address is the link up to "sign-in".
  ${WordFind} "$Link" "sign-in" "+1{" $3
  ClearErrors
  CreateDirectory "${MENU}"
  WriteINIStr "${MENU}\Rollcast.url" InternetShortcut URL "$3"
  CreateShortcut "${MENU}\Rollcast commands.lnk" "$SYSDIR\cmd.exe" '/k cd /d "$INSTDIR" & rollcast status'
  ; "Run as administrator" is a bit of the shortcut's flags: MS-SHLLINK, section 2.1.1.
  FileOpen $4 "${MENU}\Rollcast commands.lnk" a
  FileSeek $4 21
  FileReadByte $4 $5
  IntOp $5 $5 | 0x20
  FileSeek $4 21
  FileWriteByte $4 $5
  FileClose $4
  ${If} ${Errors}
    !insertmacro Warn "Rollcast could not be added to the Start menu. Its page is $3"
  ${EndIf}
SectionEnd

Section Uninstall
  !insertmacro StopService
  ReadRegStr $0 HKLM "${SERVICE_KEY}" ImagePath
  ${If} $0 != ""
    !insertmacro Step GiveUp "The service could not be removed." '"$SYSDIR\sc.exe" delete ${SERVICE}'
  ${EndIf}
  DeleteRegKey HKLM "Software\WOW6432Node\Apache Software Foundation\Procrun 2.0\${SERVICE}"
  !insertmacro Step Warn "The firewall's rule Rollcast could not be removed." '${FIREWALL} delete rule name=Rollcast'
  RMDir /r "${MENU}"
  DeleteRegKey HKLM "${UNINSTALL_KEY}"
  RMDir /r "$INSTDIR"
  ${If} ${FileExists} "$INSTDIR\rollcast.jar"
  ${OrIf} ${FileExists} "$INSTDIR\runtime"
    !insertmacro Warn "Some files are in use. Delete $INSTDIR after the next restart."
  ${EndIf}
SectionEnd
