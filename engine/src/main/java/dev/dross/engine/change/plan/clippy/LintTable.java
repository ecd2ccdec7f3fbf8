package dev.dross.engine.change.plan.clippy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What is known of each lint's suggestion, as of Clippy 1.95. A lint that is not here needs a
 * person, so a newer Clippy can add none that is allowed unread. Names have no {@code clippy::},
 * and in a list of two paragraphs the first is rustc's.
 */
final class LintTable {
  private static final String UNLISTED = "this lint's fix is not known to keep behaviour";

  private static final String OTHER_EQUALITY =
      "it would compare with `==`, which a type may define as it likes";

  private static final Guard IGNORES_NOTHING =
      LintGuards.without(
          "_ ..", "a value that the pattern ignores would be moved, and dropped sooner");

  /** The guards of a fix that means the same whatever is around it. */
  private static final List<Guard> SPELLING =
      List.of(
          CommonGuards.KEEPS_ATTRIBUTES,
          CommonGuards.OUTSIDE_MACRO_DEFINITIONS,
          CommonGuards.OUTSIDE_UNKNOWN_MACROS,
          CommonGuards.KEEPS_ASSERT_TEXT,
          CommonGuards.KEEPS_MACRO_CALLS);

  /** Those of a fix that is right if Clippy saw all of the function. */
  private static final List<Guard> SHAPE = plus(SPELLING, CommonGuards.NO_CFG);

  /** Those of a fix that is right for the types that Clippy saw. */
  private static final List<Guard> TYPED =
      plus(SHAPE, CommonGuards.SAME_TYPES_EVERYWHERE, CommonGuards.CALLS_STANDARD_METHODS);

  private static final Map<String, List<Guard>> GUARDS = new HashMap<>();

  static {
    // The same code, spelled another way.
    allow(
        SPELLING,
        """
        anonymous_parameters bare_trait_objects ellipsis_inclusive_range_patterns missing_abi
        non_shorthand_field_patterns redundant_semicolons unused_parens while_true

        char_lit_as_u8 double_parens needless_arbitrary_self_type needless_parens_on_range_literals
        needless_pub_self needless_raw_string_hashes print_literal print_with_newline
        println_empty_string redundant_field_names redundant_pattern redundant_static_lifetimes
        uninlined_format_args unnecessary_trailing_comma unreadable_literal
        unseparated_literal_suffix write_literal write_with_newline writeln_empty_string
        """);
    allow(SPELLING, "unused_imports", UnusedImports.NEEDED_NOWHERE);

    // The same steps in the same order, laid out another way.
    allow(
        SHAPE,
        """
        elided_lifetimes_in_paths mismatched_lifetime_syntaxes

        collapsible_else_if elidable_lifetime_names if_not_else let_with_type_underscore
        manual_range_patterns needless_else needless_lifetimes redundant_at_rest_pattern
        unneeded_wildcard_pattern unused_unit
        """);
    allow(SHAPE, "needless_return let_and_return", LintGuards.NO_TEMPORARIES_IN_TAIL);
    allow(SHAPE, "collapsible_if", LintGuards.NO_TEMPORARIES_IN_LET_CHAIN);
    allow(
        SHAPE,
        "needless_bool needless_bool_assign",
        LintGuards.NO_TEMPORARIES,
        LintGuards.KEEPS_ORDERINGS);

    // One standard call for another that is defined to do the same.
    allow(
        TYPED,
        """
        bind_instead_of_map bytes_count_to_len bytes_nth chars_last_cmp chars_next_cmp cmp_null
        comparison_to_empty default_instead_of_iter_empty duration_subsec explicit_auto_deref
        explicit_into_iter_loop filter_map_identity filter_map_next filter_next flat_map_identity
        flat_map_option for_kv_map get_first ignored_unit_patterns into_iter_on_ref io_other_error
        is_digit_ascii_radix iter_count iter_next_slice iter_nth iter_nth_zero iter_skip_next
        len_zero manual_ignore_case_cmp manual_is_ascii_check manual_main_separator_str
        manual_next_back manual_pattern_char_comparison manual_string_new map_collect_result_unit
        map_flatten match_as_ref match_ref_pats mem_replace_option_with_none
        mem_replace_option_with_some needless_as_bytes needless_borrowed_reference
        needless_question_mark option_as_ref_cloned option_as_ref_deref option_filter_map
        partialeq_to_none ptr_as_ptr redundant_as_str redundant_closure_for_method_calls
        result_filter_map result_map_or_into_option single_char_add_str single_char_pattern
        string_extend_chars to_digit_is_some trim_split_whitespace unnecessary_first_then_check
        unnecessary_owned_empty_strings unused_enumerate_index useless_format useless_vec zero_ptr
        """);

    // The same, unless something is dropped or run at another time.
    allow(TYPED, "semicolon_if_nothing_returned", LintGuards.NO_TEMPORARIES_IN_TAIL);
    allow(TYPED, "question_mark", LintGuards.NO_TEMPORARIES, LintGuards.MOVES_NO_RESULT);
    allow(
        TYPED,
        "manual_map",
        LintGuards.NO_TEMPORARIES,
        LintGuards.CAPTURES_NOTHING,
        IGNORES_NOTHING);
    allow(TYPED, "manual_unwrap_or", LintGuards.NO_TEMPORARIES, IGNORES_NOTHING);
    allow(TYPED, "redundant_pattern_matching", LintGuards.NO_CALLS);
    allow(TYPED, "redundant_closure", LintGuards.NAMES_A_FUNCTION);
    allow(TYPED, "unnecessary_lazy_evaluations", LintGuards.CONSTANT_CLOSURE);
    allow(TYPED, "to_string_in_format_args", LintGuards.NO_CALLS_IN_MACRO);
    allow(
        TYPED,
        "while_let_on_iterator",
        LintGuards.adds("by_ref", "the loop would take the iterator, and drop it sooner"));

    // The same, unless another implementation is chosen.
    allow(TYPED, "clone_on_copy cloned_instead_of_copied map_clone", LintGuards.PLAIN_CLONES);
    allow(TYPED, "iter_cloned_collect", LintGuards.PLAIN_CLONES, LintGuards.STANDARD_COLLECT);
    allow(TYPED, "unwrap_or_default mem_replace_with_default", LintGuards.STANDARD_DEFAULT);
    allow(
        TYPED,
        "assign_op_pattern",
        LintGuards.STANDARD_OPERATORS,
        LintGuards.NO_CALLS,
        LintGuards.without("{", "the block would run before the variable is read, not after"));
    allow(TYPED, "explicit_iter_loop", LintGuards.STANDARD_ITERATION);
    allow(TYPED, "needless_borrows_for_generic_args", LintGuards.STANDARD_CALLEE);
    allow(
        TYPED,
        "needless_borrow",
        LintGuards.says(
            "immediately dereferenced",
            "without the `&`, another method of that name may be called"));
    allow(TYPED, "single_match", LintGuards.adds("let", OTHER_EQUALITY));
    allow(
        TYPED,
        "unnecessary_map_or",
        LintGuards.adds("is_some_and is_ok_and is_none_or", OTHER_EQUALITY));
    allow(
        TYPED,
        "derivable_impls",
        LintGuards.keeps(
            "<", "a derive may ask more of the type's parameters than the `impl` did"));

    // The same, but for NaN, zero or a panic's message.
    allow(TYPED, "bool_comparison", LintGuards.KEEPS_ORDERINGS);
    allow(
        TYPED,
        "nonminimal_bool",
        LintGuards.KEEPS_ORDERINGS,
        LintGuards.without("&& ||", "it may reorder or drop a condition that guards another"));
    allow(TYPED, "manual_range_contains", LintGuards.NO_NEGATED_FLOAT_RANGE);
    allow(TYPED, "manual_is_multiple_of", LintGuards.LITERAL_DIVISOR);
    allow(TYPED, "bool_assert_comparison", LintGuards.IN_TESTS);

    // The same, unless another build needs what is removed.
    allow(TYPED, "unused_mut", LintGuards.NOT_IN_UNKNOWN_MACROS);
    allow(
        TYPED, "cast_lossless unnecessary_cast useless_conversion", Conversions.TYPES_ARE_WRITTEN);

    review(
        "it only silences a warning that may point at a bug, such as a value that was meant to be used",
        """
        dead_code dropping_copy_types dropping_references for_loops_over_fallibles
        forgetting_copy_types forgetting_references noop_method_call path_statements
        unreachable_patterns unused_assignments unused_labels unused_must_use unused_variables

        extra_unused_lifetimes extra_unused_type_parameters identity_op let_unit_value needless_ifs
        no_effect precedence unit_arg unnecessary_literal_unwrap unnecessary_min_or_max
        unnecessary_operation unused_format_specs
        """);
    review(
        "the code looks wrong, and only its author knows what was meant",
        """
        ambiguous_wide_pointer_comparisons double_negations invalid_nan_comparisons
        named_arguments_used_positionally non_fmt_panics suspicious_double_ref_op

        almost_swapped cast_abs_to_unsigned crate_in_macro_def four_forward_slashes
        ineffective_open_options inverted_saturating_sub invisible_characters iter_next_loop
        match_str_case_mismatch mem_replace_with_uninit misrefactored_assign_op needless_option_take
        never_loop non_octal_unix_permissions overly_complex_bool_expr read_line_without_trim
        reversed_empty_ranges swap_ptr_to_ref unicode_not_nfc
        """);
    review(
        "it can change when a value is dropped, and so how long a lock or a borrow is held",
        """
        unused_braces

        blocks_in_conditions drain_collect extend_with_drain infallible_destructuring_match
        iter_kv_map manual_async_fn manual_filter manual_flatten manual_inspect manual_let_else
        manual_ok_err manual_unwrap_or_default manual_while_let_some map_identity match_result_ok
        match_single_binding needless_late_init needless_match option_map_unit_fn
        redundant_async_block redundant_closure_call redundant_else replace_box result_map_unit_fn
        single_element_loop single_match_else toplevel_ref_arg unnecessary_semicolon
        """);
    review("a value that fails the inner test may now go on to a later arm", "collapsible_match");
    review(
        "it changes whether, when or how often some code runs, which shows if that code has effects",
        """
        collapsible_str_replace double_ended_iterator_last expect_fun_call filter_map_bool_then
        format_in_format_args inconsistent_struct_constructor init_numbered_fields
        iter_overeager_cloned manual_contains manual_filter_map manual_find manual_find_map
        manual_repeat_n manual_retain manual_slice_fill manual_str_repeat manual_swap map_entry
        map_unwrap_or needless_bitwise_bool needless_character_iteration obfuscated_if_else
        option_map_or_none or_fun_call or_then_unwrap redundant_clone redundant_iter_cloned
        unnecessary_fold unnecessary_map_on_constructor unnecessary_sort_by unnecessary_to_owned
        """);
    review(
        "it calls another method or another implementation of a trait, which need not do the same",
        """
        array_into_iter boxed_slice_into_iter deprecated

        borrow_deref_ref box_default cmp_owned default_constructed_unit_structs deref_addrof
        explicit_deref_methods from_str_radix_10 implicit_clone inefficient_to_string op_ref
        redundant_slicing seek_from_current seek_to_start_instead_of_rewind unnecessary_mut_passed
        useless_asref
        """);
    review(
        "it can give another result at the edges, such as on overflow or for NaN",
        """
        checked_conversions double_comparisons excessive_precision get_last_with_len
        implicit_saturating_add implicit_saturating_sub int_plus_one manual_abs_diff manual_div_ceil
        manual_is_finite manual_is_power_of_two manual_midpoint manual_rem_euclid manual_rotate
        manual_saturating_arithmetic neg_multiply ptr_eq range_minus_one range_plus_one
        unchecked_time_subtraction
        """);
    review(
        "another feature, platform or version of Rust may need what it removes",
        """
        stable_features unnecessary_transmutes unused_attributes unused_extern_crates
        unused_qualifications unused_unsafe

        enum_glob_use manual_bits single_component_path_imports unnecessary_fallible_conversions
        unneeded_struct_pattern useless_transmute wildcard_imports
        """);
    review(
        "it adds to or changes what other code can use",
        """
        unreachable_pub

        double_must_use from_over_into implied_bounds_in_impls large_const_arrays must_use_candidate
        must_use_unit new_without_default unnecessary_box_returns unnecessary_literal_bound
        """);
    review(
        "it changes text that a program may print, such as a panic's message or help made from docs",
        """
        doc_lazy_continuation doc_markdown doc_overindented_list_items err_expect explicit_write
        manual_assert ok_expect unnecessary_debug_formatting
        """);
  }

  private LintTable() {}

  /** What must hold for a suggestion of this lint to be allowed. */
  static List<Guard> guards(String lint) {
    return GUARDS.getOrDefault(lint, never(UNLISTED));
  }

  private static void allow(List<Guard> group, String lints, Guard... own) {
    put(lints, plus(group, own));
  }

  private static void review(String reason, String lints) {
    put(lints, never(reason));
  }

  private static List<Guard> never(String reason) {
    return List.of(_ -> Optional.of(reason));
  }

  private static List<Guard> plus(List<Guard> group, Guard... more) {
    return Stream.concat(group.stream(), Stream.of(more)).toList();
  }

  private static void put(String lints, List<Guard> guards) {
    for (String lint : NameList.of(lints)) {
      if (GUARDS.put(lint, guards) != null) {
        throw new IllegalStateException(lint + " is listed twice");
      }
    }
  }
}
