/* A C99 program that uses <denote.h>: it prints the reply to each of its arguments, and then to a null request. */
#include <denote.h>
#include <stdio.h>

int main(int argc, char** argv) {
  for (int index = 1; index <= argc; ++index) {
    char* reply = denote_request(argv[index]);
    if (reply == NULL) return 1;
    puts(reply);
    denote_free(reply);
  }
  denote_free(NULL);
  return 0;
}
