#include "domains/form.hpp"

namespace denote {

void FormNode::trace(Tracer& tracer) const {
  visit(Cases{[](const form::Variable& /*pi*/) {}, [](const form::LoadModule& /*pi*/) {},
              [&](const form::Quote& pi) { tracer(pi.datum); },
              [&](const form::If& pi) { tracer(pi.test, pi.consequent, pi.alternative); },
              [&](const form::Setq& pi) { tracer(pi.value); }, [&](const form::Progn& pi) { tracer(pi.forms); },
              [&](const form::Lambda& pi) { tracer(pi.body); },
              [&](const form::Combination& pi) { tracer(pi.function, pi.operands); },
              [&](const form::EvalCm& pi) { tracer(pi.argument); }},
        sum);
}

}  // namespace denote
