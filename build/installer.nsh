# Offers MODELS Studio under "Open with", and leaves each file type's default to ATPDraw, PlotXY or whoever has it.
# electron-builder's own fileAssociations would take the defaults over.

!macro forEachFileType ACTION
  !insertmacro ${ACTION} "mod" "MODELS model"
  !insertmacro ${ACTION} "atp" "ATP case"
  !insertmacro ${ACTION} "pl4" "ATP waveforms"
  # SHCNE_ASSOCCHANGED
  System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)'
!macroend

# Version 0.1 made itself the default, and its uninstaller leaves that behind.
!macro releaseDefault EXT
  Push $0
  ReadRegStr $0 SHCTX "Software\Classes\.${EXT}" ""
  StrCmp $0 "ModelsStudio.${EXT}" 0 +2
    DeleteRegValue SHCTX "Software\Classes\.${EXT}" ""
  Pop $0
!macroend

!macro offerFileType EXT DESCRIPTION
  !insertmacro releaseDefault "${EXT}"
  WriteRegStr SHCTX "Software\Classes\ModelsStudio.${EXT}" "" "${DESCRIPTION}"
  WriteRegStr SHCTX "Software\Classes\ModelsStudio.${EXT}\DefaultIcon" "" "$INSTDIR\${APP_EXECUTABLE_FILENAME},0"
  WriteRegStr SHCTX "Software\Classes\ModelsStudio.${EXT}\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
  WriteRegStr SHCTX "Software\Classes\.${EXT}\OpenWithProgids" "ModelsStudio.${EXT}" ""
!macroend

!macro withdrawFileType EXT DESCRIPTION
  !insertmacro releaseDefault "${EXT}"
  DeleteRegValue SHCTX "Software\Classes\.${EXT}\OpenWithProgids" "ModelsStudio.${EXT}"
  DeleteRegKey SHCTX "Software\Classes\ModelsStudio.${EXT}"
!macroend

!macro customInstall
  !insertmacro forEachFileType offerFileType
!macroend

!macro customUnInstall
  !insertmacro forEachFileType withdrawFileType
!macroend
