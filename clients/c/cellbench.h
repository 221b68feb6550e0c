/* A client of `cellbench serve`, for running firmware on a POSIX computer. See docs/firmware.md.
 * Include it before any other header, and call cellbench_i2c or cellbench_spi from the firmware's
 * own bus functions. */
#ifndef CELLBENCH_H
#define CELLBENCH_H

#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif

#include <netinet/in.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#define CELLBENCH_MOST_BYTES 256

typedef enum { CELLBENCH_OK = 0, CELLBENCH_NACK = 1, CELLBENCH_ERROR = -1 } cellbench_status;

typedef struct {
  FILE *to, *from;
  pid_t server;
  /* The last reply. After CELLBENCH_ERROR it gives the reason. */
  char reply[2 * CELLBENCH_MOST_BYTES + 64];
} cellbench;

static inline cellbench_status cellbench_fail(cellbench *bench, const char *reason) {
  snprintf(bench->reply, sizeof bench->reply, "error %s", reason);
  return CELLBENCH_ERROR;
}

static inline cellbench_status cellbench_attach(cellbench *bench, int to, int from) {
  /* A server that has gone is then an error to handle, and does not end the program. */
  signal(SIGPIPE, SIG_IGN);
  bench->to = fdopen(to, "w");
  bench->from = fdopen(from, "r");
  return bench->to && bench->from ? CELLBENCH_OK : cellbench_fail(bench, "out of files");
}

/* Starts a server of its own, such as {"cellbench", "serve", "-c", "virtual:isl94202", NULL}. */
static inline cellbench_status cellbench_start(cellbench *bench, char *const command[]) {
  int to[2], from[2];
  memset(bench, 0, sizeof *bench);
  if (pipe(to) != 0 || pipe(from) != 0 || (bench->server = fork()) < 0) {
    return cellbench_fail(bench, "cannot start the server");
  }
  if (bench->server == 0) {
    dup2(to[0], STDIN_FILENO);
    dup2(from[1], STDOUT_FILENO);
    close(to[1]);
    close(from[0]);
    execvp(command[0], command);
    perror(command[0]);
    _exit(127);
  }
  close(to[0]);
  close(from[1]);
  return cellbench_attach(bench, to[1], from[0]);
}

/* Joins a server that was started with --listen PORT. */
static inline cellbench_status cellbench_connect(cellbench *bench, uint16_t port) {
  struct sockaddr_in place;
  int fd = socket(AF_INET, SOCK_STREAM, 0);
  memset(bench, 0, sizeof *bench);
  memset(&place, 0, sizeof place);
  place.sin_family = AF_INET;
  place.sin_port = htons(port);
  place.sin_addr.s_addr = htonl(0x7F000001);
  if (fd < 0 || connect(fd, (struct sockaddr *)&place, sizeof place) != 0) {
    close(fd);
    return cellbench_fail(bench, "nothing listens on that port");
  }
  return cellbench_attach(bench, fd, dup(fd));
}

/* Ends the request that has been written, and takes a reply of `count` bytes. */
static inline cellbench_status cellbench_finish(cellbench *bench, uint8_t *in, size_t count) {
  if (fputc('\n', bench->to) == EOF || fflush(bench->to) != 0 ||
      !fgets(bench->reply, sizeof bench->reply, bench->from)) {
    return cellbench_fail(bench, "the server has gone");
  }
  if (!strchr(bench->reply, '\n')) {
    for (int c = 0; c != '\n' && c != EOF;) c = fgetc(bench->from);
  }
  bench->reply[strcspn(bench->reply, "\r\n")] = '\0';
  if (strncmp(bench->reply, "ok", 2) != 0) {
    return strcmp(bench->reply, "nack") == 0 ? CELLBENCH_NACK : CELLBENCH_ERROR;
  }
  if (count > 0 && strlen(bench->reply) != 3 + 2 * count) {
    return cellbench_fail(bench, "a reply of the wrong length");
  }
  for (size_t i = 0; in && i < count; i++) sscanf(bench->reply + 3 + 2 * i, "%2hhx", &in[i]);
  return CELLBENCH_OK;
}

static inline void cellbench_put(cellbench *bench, const uint8_t *bytes, size_t count) {
  if (count == 0) fputc('-', bench->to);
  for (size_t i = 0; i < count; i++) fprintf(bench->to, "%02X", bytes[i]);
}

/* Writes, then reads after a repeated start. The address has 7 bits; either count may be 0. */
static inline cellbench_status cellbench_i2c(cellbench *bench, uint8_t address, const uint8_t *out,
                                             size_t out_count, uint8_t *in, size_t in_count) {
  if (in_count > CELLBENCH_MOST_BYTES) return cellbench_fail(bench, "too many bytes");
  fprintf(bench->to, "i2c %02X ", address);
  cellbench_put(bench, out, out_count);
  fprintf(bench->to, " %zu", in_count);
  return cellbench_finish(bench, in, in_count);
}

/* Exchanges `count` bytes. `in` may be NULL. */
static inline cellbench_status cellbench_spi(cellbench *bench, const uint8_t *out, uint8_t *in,
                                             size_t count) {
  if (count > CELLBENCH_MOST_BYTES) return cellbench_fail(bench, "too many bytes");
  fputs("spi ", bench->to);
  cellbench_put(bench, out, count);
  return cellbench_finish(bench, in, count);
}

/* Any other request, such as "set volts=4.3 load=2" or "ready". */
static inline cellbench_status cellbench_ask(cellbench *bench, const char *request) {
  fputs(request, bench->to);
  return cellbench_finish(bench, NULL, 0);
}

/* For the firmware's delay function. */
static inline cellbench_status cellbench_wait_ms(cellbench *bench, unsigned long milliseconds) {
  fprintf(bench->to, "wait %lums", milliseconds);
  return cellbench_finish(bench, NULL, 0);
}

static inline void cellbench_close(cellbench *bench) {
  if (bench->to) fclose(bench->to);
  if (bench->from) fclose(bench->from);
  if (bench->server > 0) waitpid(bench->server, NULL, 0);
}

#endif
