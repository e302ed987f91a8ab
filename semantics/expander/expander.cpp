#include "semantics/expander/expander.hpp"

#include "domains/datum.hpp"
#include "semantics/expander/engine.hpp"
#include "semantics/expander/long_lists.hpp"
#include "semantics/expander/policy.hpp"
#include "semantics/tower/observer.hpp"
#include "semantics/tower/pure_scheme.hpp"

namespace denote {

namespace {

// A reference that was expanded early. It is resolved last, when every definition is known.
struct Deferred : Object {
  static constexpr Kind kind{"deferred"};
  Deferred(Value name, Context where, Resolution so_far, Access how)
      : Object(kind),
        identifier(std::move(name)),
        context(std::move(where)),
        at_first(std::move(so_far)),
        access(how) {}
  void trace(Tracer& tracer) const override { tracer(identifier, context, at_first.denotation, at_first.home); }

  // A global macro does not reach back to the forms before its definition.
  [[nodiscard]] Resolution resolution(View view) const {
    const Resolution at_last = resolve(identifier, context.scope, view);
    return at_last.home && at_last.denotation.object<Syntax>() != nullptr ? at_first : at_last;
  }

  Value identifier;
  Context context;
  Resolution at_first;
  Access access;
};

// A library's macro may assign the library's variables, which are not imports where the macro is defined.
void require_no_import(const Value& identifier, const Value& denotation, const Context& context, View view) {
  const std::optional<Id> name = denotation.symbol_name();
  if (!name || name->mark() != Id::Mark::qualified || name == identifier.symbol_name()) return;
  // There the refusal is one of the effects that R7RS allows, and no fault of the program.
  const bool is_open = is_in_report_environment(context);
  if (is_open)
    policy_of(context, view)
        .leave_open(context, "6.12", "the effect of an assignment in this environment is unspecified", view);
  throw Error{.kind = ErrorKind::immutable,
              .message = "cannot assign the imported variable",
              .irritants = {identifier},
              .origin = identifier.origin().or_else(context.site),
              .uses = {context.uses.begin(), context.uses.end()},
              .section = "5.2",
              .signaled = is_open};
}

Value reference_to(const Resolution& variable, const Value& identifier, const Context& context, View view,
                   Access access) {
  if (variable.denotation.object<Syntax>() != nullptr) context.fail("a keyword is not a variable:", identifier);
  if (access == Access::assignment) require_no_import(identifier, variable.denotation, context, view);
  if (const auto* local = variable.denotation.object<Local>(); local != nullptr && local->phase != context.phase)
    context.fail("this variable belongs to another level:", identifier);
  const std::optional<Id> name = variable_name(variable, context.scope, view);
  if (!name) context.fail("this alias is used outside the scope of its variable:", identifier);
  policy_of(context, view).uses_variable(identifier, variable, context, access == Access::assignment, view);
  if (Observer* observer = observer_of(view))
    observer->refers(identifier, variable.denotation, context.scope.top->level);
  // Where `if` is no keyword it is a variable, under the name that a definition would give it.
  const Id safe = is_pure_keyword(*name) ? name->marked(Id::Mark::generated, 0) : *name;
  return Symbol{safe, identifier.origin().or_else(context.site)};
}

Value early_or_final_reference(Resolution variable, const Value& identifier, const Context& context, Heap heap,
                               Access access) {
  if (!context.is_early) return reference_to(variable, identifier, context, heap, access);
  heap.set(context.expansion->has_deferred, Boolean{true});
  return make<Deferred>(identifier, context, std::move(variable), access);
}

// Nothing if it is a use of a macro.
std::optional<Value> expand_atom(const Value& form, const Context& context, Heap heap) {
  if (is_identifier(form)) {
    Resolution meaning = resolve(form, context.scope, heap);
    const auto* keyword = meaning.denotation.object<Syntax>();
    if (keyword != nullptr && keyword->reach() != Syntax::Reach::head) return std::nullopt;
    return early_or_final_reference(std::move(meaning), form, context, heap, Access::value);
  }
  if (form.is<Nil>()) context.fail("a combination needs an operator:", form);
  if (is_nothing(form)) {
    policy_of(context, heap)
        .tolerate(context, form, "7.1.3", "a form that expands to nothing stands for an expression", heap);
    return heap.list({symbol("if"), Boolean{false}, Boolean{false}}, context.site);
  }
  return as_literal(form, context.scope.top->level, heap);
}

// `done` is in reverse.
Answer expand_rest(List<Value> forms, List<Value> done, const Context& context, State& state, const Cont& kappa) {
  for (; !forms.empty() && !forms.first().is<Pair>(); forms = forms.rest()) {
    std::optional<Value> code = expand_atom(forms.first(), context, state.heap());
    if (!code) break;
    done = {std::move(*code), std::move(done)};
  }
  if (forms.empty()) {
    Value list = Nil{};
    for (const Value& code : done) list = state.heap().cons(code, std::move(list), context.site);
    return state.give(kappa, std::move(list));
  }
  return expand(forms.first(), context, state,
                then(captures(forms.rest(), std::move(done), context, kappa),
                     [](const List<Value>& forms, const List<Value>& done, const Context& context, const Cont& kappa,
                        Value code, State& state) {
                       return expand_rest(forms, {std::move(code), done}, context, state, kappa);
                     }));
}

Answer expand_group(const Group& group, const Value& form, const Context& context, State& state, const Cont& kappa) {
  if (group.forms.empty()) context.fail("an expression is missing in", form);
  if (group.is_body)
    return expand(state.heap().cons(standard("%body"), state.heap().list(group.forms)), context.in(group.scope), state,
                  kappa);
  if (group.forms.size() == 1) return expand(group.forms.front(), context.in(group.scope), state, kappa);
  return expand_each(group.forms, context.in(group.scope), state, kappa, {symbol("begin")});
}

Answer expand_compound(const Value& form, const Context& context, State& state, const Cont& kappa) {
  const Ref<Syntax> keyword = keyword_of(form.is<Pair>() ? state.heap().car(form) : form, context.scope, state.sigma);
  if (!keyword) {
    const std::optional<std::vector<Value>> parts = state.heap().elements(form);
    if (!parts) context.fail("a combination must be a proper list:", form);
    return expand_each(*parts, context, state, kappa);
  }
  if (keyword->role() == Syntax::Role::core) return apply_keyword(*keyword, form, context, state, kappa);
  if (keyword->role() == Syntax::Role::definition) context.fail("a definition cannot stand for an expression:", form);
  return expand_use(*keyword, form, context, state, kappa);
}

// A keyword that turns its form into another is a macro, unless it is the engine's own.
Cont observed_use(Observer& observer, const Use& use, const Cont& kappa) {
  using Role = Syntax::Role;
  const Syntax& keyword = use.syntax;
  const Level level = use.context.scope.top->level;
  const bool is_at_the_head = use.form.is<Pair>() && !use.means(use.heap.car(use.form), "set!");
  if (is_at_the_head || keyword.reach() == Syntax::Reach::head)
    observer.refers(use.heap.car(use.form), Ref(&keyword), level);
  const Role role = keyword.role();
  const std::string_view name = keyword.name().spelling();
  const bool is_standard = standard(name).object() == &keyword;
  const bool rewrites = role == Role::any_form || role == Role::abbreviation || role == Role::expression;
  if (is_standard && (!rewrites || name.starts_with('%') || name == "let-syntax" || name == "letrec-syntax"))
    return kappa;
  const auto manner = role == Role::rules ? MacroCall::Manner::rules : MacroCall::Manner::procedure;
  return observed(observer, {keyword.name(), level, use.context.site, use.form, manner, is_standard}, use.heap, kappa);
}

}  // namespace

Answer expand(const Value& form, const Context& context, State& state, const Cont& kappa) {
  if (std::optional<Value> code = form.is<Pair>() ? std::nullopt : expand_atom(form, context, state.heap()))
    return state.give(kappa, std::move(*code));
  // Each compound form is a step, which keeps the C++ stack flat.
  return state.give(then(captures(context.inside(form, state.sigma), kappa),
                         [](const Context& context, const Cont& kappa, const Value& form, State& state) {
                           return expand_compound(form, context, state, kappa);
                         }),
                    form);
}

Answer expand_each(std::span<const Value> forms, const Context& context, State& state, const Cont& kappa,
                   std::initializer_list<Value> front) {
  return expand_rest(List<Value>::of(forms), List<Value>::of(front).reversed(), context, state, kappa);
}

Value variable_reference(const Value& identifier, const Context& context, Heap heap, Access access) {
  return early_or_final_reference(resolve(identifier, context.scope, heap), identifier, context, heap, access);
}

Answer apply_keyword(const Syntax& keyword, const Value& form, const Context& context, State& state,
                     const Cont& kappa) {
  if (keyword.runs_user_code()) LongLists::forget(state);
  Use use(form, keyword, context, state.heap());
  policy_of(use).uses_keyword(use);
  Observer* observer = observer_of(state.sigma);
  return keyword.apply(use, state, observer != nullptr ? observed_use(*observer, use, kappa) : kappa);
}

Answer expand_use(const Syntax& keyword, const Value& form, const Context& context, State& state, const Cont& kappa) {
  return apply_keyword(
      keyword, form, context, state,
      then(captures(form, context_after(keyword, context), kappa),
           [](const Value& form, const Context& context, const Cont& kappa, const Value& result, State& state) {
             if (const auto* group = result.object<Group>()) return expand_group(*group, form, context, state, kappa);
             return expand(result, context, state, kappa);
           }));
}

Context context_after(const Syntax& keyword, const Context& context) {
  const bool is_users = keyword.role() == Syntax::Role::rules || keyword.role() == Syntax::Role::abbreviation;
  return is_users ? context.after_use_of(keyword.name()) : context;
}

Value as_one_form(const Value& forms, Origin origin, Heap heap) {
  if (forms.is<Pair>() && heap.cdr(forms).is<Nil>()) return heap.car(forms);
  return heap.cons(symbol("begin"), forms, origin);
}

Answer expand_top_level(const Value& form, Origin near, const Ref<Environment>& environment, State& state,
                        const Cont& kappa) {
  Heap heap = state.heap();
  if (Observer* observer = observer_of(heap)) observer->pauses(heap);
  Scope scope{environment};
  for (const LocalVariable& local : environment->locals.reversed()) {
    const Ref<Local> variable = make<Local>(local.renamed(), heap.next_serial());
    for (const Id name : {local.name, local.renamed()})
      scope.bindings = bound(std::move(scope.bindings), Symbol{name}, variable);
  }
  const Context context{std::move(scope), make<Expansion>(heap.next_serial(), heap.box(Boolean{false})), near};
  return expand_at_top_level(
      form, context, state,
      then(captures(context, kappa), [](const Context& context, const Cont& kappa, const Value& forms, State& state) {
        Heap heap = state.heap();
        const Value program = as_one_form(forms, context.site, heap);
        if (!heap(context.expansion->has_deferred).is_true()) return state.give(kappa, program);
        return state.give(kappa, copy_datum(program, heap, heap, Mutability::variable, [&](const Value& atom) {
                            const auto* early = atom.object<Deferred>();
                            if (early == nullptr) return atom;
                            return reference_to(early->resolution(heap), early->identifier, early->context, heap,
                                                early->access);
                          }));
      }));
}

const Fun& standard_engine() {
  static const Fun engine =
      procedure(Id("expand"), exactly(1), captures(), [](Arguments form, State& state, const Cont& kappa) {
        const Cont with_environment =
            then(captures(form[0], form.site, kappa),
                 [](const Value& form, Origin near, const Cont& kappa, const Value& environment, State& state) {
                   return expand_top_level(form, near, Ref(environment.object<Environment>()), state, kappa);
                 });
        const Ref<Environment> environment = environment_being_expanded(state.sigma);
        return environment ? state.give(with_environment, environment) : force_level({}, state, with_environment);
      });
  return engine;
}

}  // namespace denote
