#include "tests/laws/tower_model.hpp"

#include <algorithm>
#include <cctype>
#include <deque>
#include <map>
#include <ostream>
#include <stdexcept>

namespace denote::laws {

namespace {

// Every atom is its spelling. The model owns all cells until it ends.
struct Cell {
  std::string atom = {};
  Cell* car = nullptr;
  Cell* cdr = nullptr;
  std::function<Cell*(const std::vector<Cell*>&)> procedure = {};

  [[nodiscard]] bool is_pair() const { return car != nullptr; }
  [[nodiscard]] bool starts_with(std::string_view word) const { return is_pair() && car->atom == word; }
  [[nodiscard]] bool is_constant() const {
    return atom.starts_with('#') || std::isdigit(atom[atom.starts_with('-') ? 1 : 0]) != 0;
  }
  [[nodiscard]] long long number() const { return std::stoll(atom); }
};

using Cells = std::vector<Cell*>;
using Table = std::map<std::string, Cell*>;

struct Frame {
  Table variables = {};
  Frame* outer = nullptr;
};

struct Floor {
  Frame globals;
  Table macros;
};

struct Unbound : std::exception {};

Cells elements(const Cell* list) {
  Cells found;
  for (; list->is_pair(); list = list->cdr) found.push_back(list->car);
  return found;
}

std::string written(const Cell* datum) {
  if (!datum->is_pair()) return datum->atom;
  std::string text;
  for (; datum->is_pair(); datum = datum->cdr) text += (text.empty() ? "(" : " ") + written(datum->car);
  return text + (datum->atom == "()" ? ")" : " . " + datum->atom + ")");
}

class Model {
 public:
  explicit Model(bool walks) : walks_(walks) {}

  Transcript run(std::string_view text) {
    try {
      while (skip_space(text)) {
        Cell* program = expand(read(text), 0);
        seen_.expansions += written(program) + "\n";
        pure_eval(program, 0);
      }
    } catch (const Unbound&) {
      seen_.ending = "unbound-variable";
    }
    return seen_;
  }

 private:
  Cell* atom(std::string spelling) { return &cells_.emplace_back(Cell{std::move(spelling)}); }
  Cell* number(long long value) { return atom(std::to_string(value)); }
  Cell* truth(bool value) { return atom(value ? "#t" : "#f"); }
  Cell* cons(Cell* car, Cell* cdr) { return &cells_.emplace_back(Cell{.car = car, .cdr = cdr}); }
  Cell* procedure(decltype(Cell::procedure) code) { return &cells_.emplace_back(Cell{.procedure = std::move(code)}); }
  Cell* copy(Cell* datum) { return datum->is_pair() ? cons(copy(datum->car), copy(datum->cdr)) : datum; }

  Cell* list(const Cells& parts) {
    Cell* result = atom("()");
    for (auto part = parts.rbegin(); part != parts.rend(); ++part) result = cons(*part, result);
    return result;
  }

  static bool skip_space(std::string_view& text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \n"), text.size()));
    return !text.empty();
  }

  Cell* read(std::string_view& text) {
    const std::string_view token = text.substr(0, text.starts_with('(') ? 1 : text.find_first_of(" \n()"));
    text.remove_prefix(token.size());
    if (token != "(") return atom(std::string(token));
    Cells parts;
    while (skip_space(text) && !text.starts_with(')')) parts.push_back(read(text));
    text.remove_prefix(1);
    return list(parts);
  }

  Table standard_procedures() {
    const auto printing = [this](const std::string& text) {
      seen_.output += text;
      return truth(false);
    };
    return {
        {"+", procedure([this](const Cells& x) { return number(x[0]->number() + x[1]->number()); })},
        {"-", procedure([this](const Cells& x) { return number(x[0]->number() - x[1]->number()); })},
        {"*", procedure([this](const Cells& x) { return number(x[0]->number() * x[1]->number()); })},
        {"modulo", procedure([this](const Cells& x) {
           return number((x[0]->number() % x[1]->number() + x[1]->number()) % x[1]->number());
         })},
        {"odd?", procedure([this](const Cells& x) { return truth(x[0]->number() % 2 != 0); })},
        {"pair?", procedure([this](const Cells& x) { return truth(x[0]->is_pair()); })},
        {"eq?", procedure([this](const Cells& x) {
           return truth(x[0]->is_pair() ? x[0] == x[1] : x[0]->atom == x[1]->atom);
         })},
        {"cons", procedure([this](const Cells& x) { return cons(x[0], x[1]); })},
        {"list", procedure([this](const Cells& x) { return list(x); })},
        {"car", procedure([](const Cells& x) { return x[0]->car; })},
        {"cadr", procedure([](const Cells& x) { return x[0]->cdr->car; })},
        {"set-car!", procedure([](const Cells& x) { return x[0]->car = x[1]; })},
        {"write", procedure([printing](const Cells& x) { return printing(written(x[0])); })},
        {"newline", procedure([printing](const Cells& /*none*/) { return printing("\n"); })},
    };
  }

  Floor& floor(int level) {
    const auto [found, is_new] = floors_.try_emplace(level);
    if (is_new) {
      Table& globals = found->second.globals.variables = standard_procedures();
      globals["expand"] = procedure(
          [this, level](const Cells& x) { return walks_ ? walk(x[0], level - 1, {}) : bare(x[0], level - 1); });
    }
    return found->second;
  }

  Cell* expand(Cell* form, int level) { return variable("expand", &floor(level + 1).globals)->procedure({copy(form)}); }
  Cell* pure_eval(Cell* program, int level) { return evaluate(copy(program), &floor(level).globals); }
  Cell* eval(Cell* form, int level) { return pure_eval(expand(form, level), level); }

  Cell* bare(Cell* form, int level) {
    return form->starts_with("eval-in-expansion-world") ? eval(form->cdr->car, level + 1) : form;
  }

  // Of ((name variable …) body …).
  Cell* expander(const Cell* definition, int level) {
    return eval(cons(atom("lambda"), cons(definition->car->cdr, definition->cdr)), level + 1);
  }

  Cell* walk(Cell* form, int level, const Table& locals) {
    if (!form->is_pair() || form->starts_with("quote")) return form;
    for (const Table* macros : std::initializer_list<const Table*>{&locals, &floor(level).macros}) {
      const auto macro = macros->find(form->car->atom);
      if (macro != macros->end()) return walk(macro->second->procedure(elements(form->cdr)), level, locals);
    }
    if (form->starts_with("eval-in-expansion-world")) return eval(form->cdr->car, level + 1);
    if (form->starts_with("define-abbreviation")) {
      floor(level).macros[form->cdr->car->car->atom] = expander(form->cdr, level);
      return truth(false);
    }
    if (form->starts_with("let-abbreviation")) {
      Table inner = locals;
      for (const Cell* each : elements(form->cdr->car)) inner[each->car->car->atom] = expander(each, level);
      return walk(cons(atom("begin"), form->cdr->cdr), level, inner);
    }
    Cell* head = walk(form->car, level, locals);
    return cons(head, walk(form->cdr, level, locals));
  }

  static Cell*& variable(const std::string& name, Frame* frame) {
    for (; frame != nullptr; frame = frame->outer) {
      if (const auto found = frame->variables.find(name); found != frame->variables.end()) return found->second;
    }
    throw Unbound();
  }

  Cell* sequence(const Cell* forms, Frame* frame) {
    Cell* last = nullptr;
    for (Cell* form : elements(forms)) last = evaluate(form, frame);
    return last;
  }

  Cell* closure(const Cell* formals, const Cell* body, Frame* outer) {
    return procedure([this, names = elements(formals), body, outer](const Cells& arguments) {
      Frame& frame = frames_.emplace_back(Frame{.outer = outer});
      for (std::size_t index = 0; index < names.size(); ++index)
        frame.variables[names[index]->atom] = arguments.at(index);
      return sequence(body, &frame);
    });
  }

  Cell* evaluate(Cell* form, Frame* frame) {
    if (!form->is_pair()) return form->is_constant() ? form : variable(form->atom, frame);
    Cells parts = elements(form->cdr);
    if (form->starts_with("quote")) return parts[0];
    if (form->starts_with("if")) return evaluate(parts[evaluate(parts[0], frame)->atom == "#f" ? 2 : 1], frame);
    if (form->starts_with("begin")) return sequence(form->cdr, frame);
    if (form->starts_with("lambda")) return closure(parts[0], form->cdr->cdr, frame);
    if (form->starts_with("define")) return frame->variables[parts[0]->atom] = evaluate(parts[1], frame);
    if (form->starts_with("set!")) return variable(parts[0]->atom, frame) = evaluate(parts[1], frame);
    const Cell* callee = evaluate(form->car, frame);
    for (Cell*& part : parts) part = evaluate(part, frame);
    return callee->procedure(parts);
  }

  bool walks_;
  std::deque<Cell> cells_;
  std::deque<Frame> frames_;
  std::map<int, Floor> floors_;
  Transcript seen_;
};

}  // namespace

std::ostream& operator<<(std::ostream& out, const Transcript& transcript) {
  return out << "expanded to «" << transcript.expansions << "», printed «" << transcript.output << "» and ended in "
             << transcript.ending << "\n";
}

Transcript model_transcript(const std::string& text, Dialect dialect) {
  return Model(dialect != Dialect::bare).run(text);
}

}  // namespace denote::laws
