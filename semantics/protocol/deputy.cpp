// Each message follows its size. A reply starts with a byte that says whether the child stays.
#include "semantics/protocol/deputy.hpp"

#include <malloc.h>
#include <pthread.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <bit>
#include <cerrno>
#include <csignal>
#include <span>
#include <thread>

#include "domains/memory.hpp"

namespace denote::protocol {

namespace {

using differential::Descriptor;
using SizeBytes = std::array<char, sizeof(std::size_t)>;

constexpr char stays = '+';
constexpr char leaves = '-';
constexpr std::size_t most_kept_bytes = std::size_t{4} << 20U;
constexpr std::size_t stack_bytes = std::size_t{16} << 20U;

bool send_message(int socket, std::string_view text) {
  const auto size = std::bit_cast<SizeBytes>(text.size());
  const std::string whole = std::string(size.begin(), size.end()).append(text);
  for (std::string_view rest = whole; !rest.empty();) {
    const ssize_t sent = send(socket, rest.data(), rest.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return false;
    rest.remove_prefix(sent < 0 ? 0 : static_cast<std::size_t>(sent));
  }
  return true;
}

bool receive_all(int socket, std::span<char> bytes) {
  while (!bytes.empty()) {
    const ssize_t got = recv(socket, bytes.data(), bytes.size(), 0);
    if (got == 0 || (got < 0 && errno != EINTR)) return false;
    bytes = bytes.subspan(got < 0 ? 0 : static_cast<std::size_t>(got));
  }
  return true;
}

std::optional<std::string> receive_message(int socket) {
  SizeBytes size{};
  if (!receive_all(socket, size)) return std::nullopt;
  std::string text(std::bit_cast<std::size_t>(size), '\0');
  return receive_all(socket, text) ? std::optional(std::move(text)) : std::nullopt;
}

[[noreturn]] void answer_requests(int socket, const Server& server) try {
  const std::size_t at_first = memory::in_use();
  for (bool has_grown = false; !has_grown;) {
    const std::optional<std::string> request = receive_message(socket);
    if (!request) break;
    const std::string reply = reply_to(*request, server);
    has_grown = memory::in_use() > at_first + most_kept_bytes;
    if (!send_message(socket, (has_grown ? leaves : stays) + reply)) break;
  }
  _exit(EXIT_SUCCESS);
} catch (...) {
  _exit(EXIT_FAILURE);  // It must not unwind into its copy of the caller.
}

// It keeps none of the caller's files or signal handlers, and the caller's thread may have a small stack.
[[noreturn]] void become_deputy(int socket, const Server& server) try {
  for (int number = 1; number < NSIG; ++number) (void)std::signal(number, SIG_DFL);
  setsid();
  const auto kept = static_cast<unsigned>(socket);
  if (kept > 0) close_range(0, kept - 1, 0);
  close_range(kept + 1, ~0U, 0);
  mallopt(M_ARENA_MAX, 1);  // a second would reserve much address space
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack_bytes);
  pthread_setattr_default_np(&attributes);
  std::thread([&] { answer_requests(socket, server); }).join();
  _exit(EXIT_FAILURE);
} catch (...) {
  _exit(EXIT_FAILURE);
}

}  // namespace

std::string Deputy::ask(const std::string& request) {
  std::optional<std::string> reply;
  // The child may have been killed while it waited. The request then cannot be sent, or is left unread.
  const auto is_taken = [&] {
    if (!socket_.is_open() || !send_message(socket_.number(), request)) return false;
    errno = 0;
    reply = receive_message(socket_.number());
    return reply || errno != ECONNRESET;
  };
  if (!is_taken()) {
    dismiss();
    if (!appoint()) return apology_for(request, "cannot start a process");
    is_taken();
  }
  if (!reply || reply->front() == leaves) dismiss();
  return reply ? reply->substr(1)
               : apology_for(request, "the process that worked on this request died, perhaps for lack of memory");
}

bool Deputy::appoint() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) return false;
  Descriptor ours(ends[0]);
  const Descriptor theirs(ends[1]);
  child_ = fork();
  if (child_ == 0) {
    ours.close();
    become_deputy(theirs.number(), server_);
  }
  if (child_ < 0) return false;
  socket_ = std::move(ours);
  owner_ = getpid();
  return true;
}

// The child ends when it finds the socket shut.
void Deputy::dismiss() {
  if (!socket_.is_open() || owner_ != getpid()) return;
  shutdown(socket_.number(), SHUT_RDWR);
  socket_.close();
  while (waitpid(child_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

}  // namespace denote::protocol
