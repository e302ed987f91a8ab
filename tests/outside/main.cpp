// A program outside the project, which `./dev dist-check` builds against an installation and as a superproject.
#include <iostream>

#include "semantics/oracle/oracle.hpp"
#include "semantics/program.hpp"

int main() {
  const denote::Judgement judgement = denote::Oracle().judge("sum", "(display (+ 1 2))");
  // This reaches the headers of the domains, and so their dependencies.
  const bool is_scheme = denote::language_of(*denote::make<denote::Bytes>("1"), {}) == denote::Language::scheme;
  std::cout << denote::name_of(judgement.verdict) << ": " << judgement.outcomes.at(0).output << "\n";
  return is_scheme ? 0 : 1;
}
