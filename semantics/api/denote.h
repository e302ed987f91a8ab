/* The requests of `denote serve`, for any language that can call C. */
#ifndef DENOTE_H
#define DENOTE_H

#ifdef __cplusplus
extern "C" {
#endif

/* Takes one request and gives its reply, both as JSON in UTF-8. Any thread may call it at any time.
 * A failure is a reply with "ok": false. The result is null only if there is no memory for it.
 * The work is done in child processes, one for each call that is under way, which end after the caller does. */
char* denote_request(const char* json);

/* Frees a reply. Null is allowed. */
void denote_free(char* reply);

#ifdef __cplusplus
}
#endif

#endif
