/* hold FILE SHARING: keeps a file open until it is killed. No one may delete or replace the file meanwhile. */
#include <stdio.h>
#include <windows.h>

int wmain(int count, wchar_t **words) {
  DWORD sharing = FILE_SHARE_READ | (wcsstr(words[2], L"write") ? FILE_SHARE_WRITE : 0);
  if (CreateFileW(words[1], GENERIC_READ, sharing, NULL, OPEN_EXISTING, 0, NULL) == INVALID_HANDLE_VALUE) return 1;
  puts("held");
  fflush(stdout);
  Sleep(INFINITE);
}
