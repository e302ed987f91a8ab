// R7RS §6.8: vectors.
#include "semantics/primitives/runs.hpp"
#include "semantics/primitives/sections.hpp"

namespace denote {

namespace {

constexpr auto vector_rows = std::to_array<Primitive>({
    {"vector?", "6.8", base_and_r5rs, exactly(1), is_summand<Vector>, marks::type_test},
    {"make-vector", "6.8", base_and_r5rs, between(1, 2), runs::make<Vector, Unspecified{}>,
     marks::quiet.open_if(lacks_fill).that(marks::Care::fills).carrying(1)},
    {"vector", "6.8", base_and_r5rs, at_least(0), runs::of_arguments<Vector>, marks::quiet.carrying(0)},
    {"vector-length", "6.8", base_and_r5rs, exactly(1), runs::length<Vector>, marks::quiet},
    {"vector-ref", "6.8", base_and_r5rs, exactly(2), runs::ref<Vector>, marks::quiet.that(marks::Counting::fetches)},
    {"vector-set!", "6.8", base_and_r5rs, exactly(3), runs::set<Vector>,
     no_result.carrying(2).that(marks::Counting::stores)},
    {"vector->list", "6.8", base_and_r5rs, between(1, 3), runs::to_list<Vector>, marks::quiet},
    {"list->vector", "6.8", base_and_r5rs, exactly(1), runs::of_list<Vector>, marks::quiet},
    {"vector->string", "6.8", Library::base, between(1, 3), runs::copy<Vector, String>, marks::quiet},
    {"string->vector", "6.8", Library::base, between(1, 3), runs::copy<String, Vector>, marks::quiet},
    {"vector-copy", "6.8", Library::base, between(1, 3), runs::copy<Vector>, marks::quiet},
    {"vector-copy!", "6.8", Library::base, between(3, 5), runs::copy_into<Vector>,
     no_result.failing_if(targets_a_constant)},
    {"vector-append", "6.8", Library::base, at_least(0), runs::append<Vector>, marks::quiet},
    {"vector-fill!", "6.8", base_and_r5rs, between(2, 4), runs::fill<Vector>,
     no_result.failing_if(targets_a_constant).carrying(1)},
});

}  // namespace

Primitives vector_primitives() { return vector_rows; }

}  // namespace denote
