// ℱ𝒱 and ℱ𝒱′ against a search of every path, on random programs with shared parts and cycles.
#include "valuations/free_variables.hpp"

#include <gtest/gtest.h>

#include <random>
#include <set>

#include "domains/error.hpp"
#include "valuations/pure_language.hpp"

namespace denote {
namespace {

constexpr unsigned name_count = 5;

enum class Shape : std::uint8_t { variable, quotation, load, setq, eval, lambda, conditional, progn, combination };

struct Vertex {
  Shape shape;
  unsigned name;
  unsigned binds;  // a bit for each name
  std::vector<std::size_t> parts = {};
};

using Graph = std::vector<Vertex>;  // the root is first
using Names = std::multiset<std::string>;
using Found = std::array<Names, 3>;  // free, assigned, loaded

std::string spelling(unsigned name) { return {static_cast<char>('a' + name)}; }

// Without `cyclic`, every edge leads to a later vertex.
Graph random_graph(std::mt19937& random, bool cyclic) {
  const auto below = [&](std::size_t bound) { return static_cast<unsigned>(random() % bound); };
  constexpr std::array shapes{Shape::variable, Shape::variable,    Shape::quotation,   Shape::load,
                              Shape::setq,     Shape::setq,        Shape::eval,        Shape::lambda,
                              Shape::lambda,   Shape::lambda,      Shape::lambda,      Shape::progn,
                              Shape::progn,    Shape::conditional, Shape::conditional, Shape::combination};
  const std::size_t size = 2 + below(24);
  Graph graph;
  for (std::size_t index = 0; index < size; ++index) {
    const Shape shape = index + 1 == size ? Shape::variable : shapes.at(below(shapes.size()));
    Vertex vertex{shape, below(name_count), shape == Shape::lambda ? below(1U << name_count) : 0};
    const unsigned arity = shape < Shape::setq ? 0 : shape <= Shape::lambda ? 1 : shape == Shape::conditional ? 3 : 2;
    while (vertex.parts.size() < arity) {
      const std::size_t ahead = std::min<std::size_t>(size - index - 1, 4);
      vertex.parts.push_back(cyclic && below(3) == 0 ? below(size) : index + 1 + below(ahead));
    }
    graph.push_back(vertex);
  }
  return graph;
}

// Visits each vertex once for each set of names that some path to it binds.
Found by_search(const Graph& graph) {
  std::array<std::set<std::string>, 3> found;
  std::set<std::pair<std::size_t, unsigned>> seen;
  for (std::vector<std::pair<std::size_t, unsigned>> open{{0, 0}}; !open.empty();) {
    const auto [index, bound] = open.back();
    open.pop_back();
    if (!seen.emplace(index, bound).second) continue;
    const Vertex& vertex = graph[index];
    const bool is_free = (bound >> vertex.name & 1U) == 0;
    if (is_free && (vertex.shape == Shape::variable || vertex.shape == Shape::setq))
      found[0].insert(spelling(vertex.name));
    if (is_free && vertex.shape == Shape::setq) found[1].insert(spelling(vertex.name));
    if (vertex.shape == Shape::load) found[2].insert(spelling(vertex.name));
    for (const std::size_t part : vertex.parts) open.emplace_back(part, bound | vertex.binds);
  }
  const auto names = [&](std::size_t kind) { return Names(found.at(kind).begin(), found.at(kind).end()); };
  return {names(0), names(1), names(2)};
}

Found listed(const FreeVariables& free) {
  const auto names = [](const std::vector<Symbol>& symbols) {
    Names all;
    for (const Symbol& symbol : symbols) all.emplace(symbol.id.spelling());
    return all;
  };
  return {names(free.names), names(free.assigned), names(free.loaded)};
}

// The last name goes after a dot.
Parameters parameters_of(const Vertex& vertex) {
  Parameters parameters;
  for (unsigned name = 0; name < name_count; ++name) {
    if ((vertex.binds >> name & 1U) == 0) continue;
    if (name + 1 == name_count) parameters.rest = Id(spelling(name));
    if (name + 1 < name_count) parameters.required.emplace_back(spelling(name));
  }
  return parameters;
}

Form form_of(const Vertex& vertex, const std::vector<Form>& parts) {
  const Id name(spelling(vertex.name));
  switch (vertex.shape) {
    case Shape::variable:
      return form::Variable{name};
    case Shape::quotation:
      return form::Quote{Symbol{name}};
    case Shape::load:
      return form::LoadModule{name};
    case Shape::setq:
      return form::Setq{name, parts[0]};
    case Shape::eval:
      return form::EvalCm{parts[0]};
    case Shape::lambda:
      return form::Lambda{parameters_of(vertex), parts[0]};
    case Shape::conditional:
      return form::If{parts[0], parts[1], parts[2]};
    case Shape::progn:
      return form::Progn{Forms::of(parts)};
    case Shape::combination:
      break;
  }
  return form::Combination{parts[0], Forms(parts[1], {})};
}

Form form_of(const Graph& graph) {
  std::vector<Form> forms(graph.size(), form::Quote{Nil{}});
  for (std::size_t index = graph.size(); index-- > 0;) {
    std::vector<Form> parts;
    for (const std::size_t part : graph[index].parts) parts.push_back(forms[part]);
    forms[index] = form_of(graph[index], parts);
  }
  return forms.front();
}

Text text_of(const Graph& graph) {
  constexpr std::array<std::string_view, 8> heads{"",        "quote",  "load-module", "setq",
                                                  "eval/cm", "lambda", "if",          "progn"};
  Store sigma;
  Heap heap(sigma);
  std::vector<Value> values;
  for (const Vertex& vertex : graph) {
    values.push_back(vertex.shape == Shape::variable ? Value(Symbol{Id(spelling(vertex.name))}) : heap.cons({}, {}));
  }
  for (std::size_t index = 0; index < graph.size(); ++index) {
    const Vertex& vertex = graph[index];
    if (vertex.shape == Shape::variable) continue;
    std::vector<Value> items;
    if (vertex.shape != Shape::combination)
      items.emplace_back(Symbol{Id(heads.at(static_cast<std::size_t>(vertex.shape)))});
    if (vertex.shape <= Shape::setq) items.emplace_back(Symbol{Id(spelling(vertex.name))});
    if (vertex.shape == Shape::lambda) {
      const Parameters parameters = parameters_of(vertex);
      Value nus = parameters.rest ? Value(Symbol{*parameters.rest}) : Value(Nil{});
      for (const Id nu : parameters.required) nus = heap.cons(Symbol{nu}, nus);
      items.push_back(nus);
    }
    for (const std::size_t part : vertex.parts) items.push_back(values[part]);
    const Value list = heap.list(items);
    heap.set(values[index].as<Pair>().car(), heap.car(list));
    heap.set(values[index].as<Pair>().cdr(), heap.cdr(list));
  }
  return check_pure_language(values.front(), heap, {}).text;
}

constexpr unsigned graph_count = 3000;

TEST(FreeVariables, MatchEveryPathOfASharedProgram) {
  for (unsigned seed = 0; seed < graph_count; ++seed) {
    std::mt19937 random(seed);
    const Graph graph = random_graph(random, false);
    const Found expected = by_search(graph);
    ASSERT_EQ(listed(FV(form_of(graph))), expected) << "seed " << seed;
    ASSERT_EQ(listed(FV_prime(text_of(graph))), expected) << "seed " << seed;
  }
}

TEST(FreeVariables, MatchEveryPathOfACyclicProgram) {
  unsigned cycles = 0;
  for (unsigned seed = 0; seed < graph_count; ++seed) {
    std::mt19937 random(seed);
    const Graph graph = random_graph(random, true);
    const Text text = text_of(graph);
    ASSERT_EQ(listed(FV_prime(text)), by_search(graph)) << "seed " << seed;
    try {
      std::ignore = to_form(text);
    } catch (const Error&) {
      ++cycles;
    }
  }
  EXPECT_GT(cycles, graph_count / 4);
}

}  // namespace
}  // namespace denote
