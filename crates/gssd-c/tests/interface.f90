! Every function of the Fortran module, whose interfaces no compiler holds against the header. Expected values are
! the standards' control values, or follow from definitions. The argument is the path of the propane test file.
program interface_test
  use, intrinsic :: iso_c_binding, only: c_sizeof
  use gssd
  implicit none
  integer(c_int32_t), parameter :: TP = GSSD_PAIR_T_P, T = GSSD_PROPERTY_T, P = GSSD_PROPERTY_P, &
    RHO = GSSD_PROPERTY_RHO, H = GSSD_PROPERTY_H
  type(c_ptr) :: benzene, other, another
  type(GssdError) :: error
  type(GssdInfo) :: info
  type(GssdState) :: state, vapour
  type(GssdSaturation) :: line
  type(GssdUncertainty) :: standard
  type(GssdBudget) :: budget
  type(GssdPropagation) :: propagation
  real(c_double) :: x(2), grid(2, 2), values(4, 2), three(2, 3), slope
  type(GssdQuantity) :: quantities(3)
  integer(c_int32_t) :: has, statuses(2), warnings(2), codes(2)
  character(4096) :: path

  call expect(all([error%size, info%size, state%size, line%size, standard%size, budget%size] == [c_sizeof(error), &
    c_sizeof(info), c_sizeof(state), c_sizeof(line), c_sizeof(standard), c_sizeof(budget)]), "sizes")

  call expect(gssd_by_name("benzen", benzene, error) == GSSD_UNKNOWN_SUBSTANCE, "unknown name")
  call expect(index(gssd_error_message(error), "did you mean benzene") > 0, "message")
  call ok(gssd_by_name("benzene   ", benzene))
  call expect(index(gssd_aliases(benzene), "C6H6") > 0, "aliases")
  call expect(index(gssd_standard(benzene), "GOST") > 0, "standard")
  call ok(gssd_info(benzene, info))
  call near([info%t_range, info%p_max, info%critical_t], [280d0, 725d0, 100d6, 562.02d0], 1d-5, "info")
  call ok(gssd_has(benzene, GSSD_PROPERTY_MU, has))
  call expect(has == 1, "has")
  call ok(gssd_has_uncertainty(benzene, GSSD_PROPERTY_U, has))
  call expect(has == 0, "has_uncertainty")
  call expect(gssd_by_index(gssd_count(), other) == GSSD_UNKNOWN_SUBSTANCE, "count")
  call ok(gssd_by_index(gssd_count() - 1, other))
  call gssd_free(other)

  call ok(gssd_at(benzene, TP, 300d0, 1d5, state))
  call near([state%rho, state%s, state%cv, state%cp, state%w], [871.54d0, 2225.6d0, 1216d0, 1740d0, 1292.5d0], &
    5d-4, "at")
  call ok(gssd_get(benzene, TP, 300d0, 1d5, [GSSD_PROPERTY_MU, GSSD_PROPERTY_LAMBDA], x))
  call near(x, [586.83d-6, 140.52d-3], 4d-5, "get")
  call ok(gssd_get(benzene, TP, 281d0, 90d6, [RHO, H], x, codes(1)))
  call expect(codes(1) == GSSD_WARNING_POSSIBLY_SOLID, "warnings")
  call ok(gssd_molar(benzene, TP, 300d0, 1d5, [RHO, H], x))
  call near(x, [state%rho / info%molar_mass, state%h * info%molar_mass], 1d-12, "molar")
  call ok(gssd_derivative(benzene, TP, 300d0, 1d5, H, T, P, slope))
  call near([slope], [state%cp], 1d-12, "derivative")
  call ok(gssd_uncertainty(benzene, TP, 300d0, 1d5, RHO, standard))
  call near([standard%absolute, standard%percent], [0.87154d0, 0.1d0], 1d-5, "uncertainty")
  call ok(gssd_budget(benzene, TP, 300d0, 1d5, RHO, 0.5d0, 1d3, budget))
  call near([budget%combined, budget%contributions, sum(budget%shares)], &
    [norm2([standard%absolute, budget%contributions]), abs(budget%sensitivities) * [0.5d0, 1d3], 1d0], 1d-12, "budget")
  call ok(gssd_propagate(benzene, TP, 300d0, 1d5, RHO, 0.5d0, 1d3, propagation))
  call expect(propagation%size == c_sizeof(propagation), "size of a propagation")
  call near([propagation%combined], [norm2(budget%contributions)], 1d-12, "propagation")

  ! Rows of `grid` and the section of `values` are not contiguous.
  grid = reshape([300d0, 1d5, 800d0, 1d5], [2, 2])
  call expect(gssd_batch(benzene, TP, grid(1, :), grid(2, :), [RHO, H], values(::2, :), statuses, warnings, codes) &
    == GSSD_INCOMPLETE, "batch")
  call near(values(1, :), [state%rho, state%h], 1d-11, "batch values")
  call expect(all([statuses, codes, warnings] == [GSSD_OK, GSSD_OUT_OF_RANGE, GSSD_PHASE_LIQUID, 0, 0, 0]), "codes")
  call expect(gssd_batch(benzene, TP, grid(1, :), grid(2, :), [RHO, H], values, statuses, warnings, error=error) &
    == GSSD_BAD_INPUT, "sizes that disagree")
  call expect(index(gssd_error_message(error), "sizes disagree") > 0, "their message")
  call ok(gssd_batch_derivative(benzene, TP, [300d0, 300d0], grid(2, :), H, T, P, x, statuses))
  call near(x, [state%cp, state%cp], 1d-11, "batch_derivative")
  call ok(gssd_batch_uncertainty(benzene, TP, [300d0, 300d0], grid(2, :), RHO, x, codes, statuses))
  call near(x, [0.87154d0, 0.87154d0], 1d-5, "batch_uncertainty")
  call expect(all(codes == standard%basis), "bases")

  quantities = [GssdQuantity(GSSD_PROPERTY_CP), GssdQuantity(H, T, P), GssdQuantity(GSSD_PROPERTY_GIBBS, T, P, T, P)]
  call ok(gssd_evaluate(benzene, TP, 300d0, 1d5, quantities, three(1, :)))
  call near(three(1, :), [1740d0, 1740d0, -1740d0 / 300], 5d-4, "evaluate")
  call expect(gssd_batch_evaluate(benzene, TP, [800d0, 300d0], grid(2, :), quantities, three, statuses, warnings) &
    == GSSD_INCOMPLETE, "batch_evaluate")
  call near(three(2, :), [1740d0, 1740d0, -1740d0 / 300], 5d-4, "batch_evaluate values")
  call expect(all(statuses == [GSSD_OUT_OF_RANGE, GSSD_OK]), "batch_evaluate statuses")
  call near([info%triple_t, info%lowest_saturation_p], [278.674d0, 5139.2d0], 1d-5, "landmarks")
  call expect(gssd_surface_tension(benzene, 300d0, slope) == GSSD_NOT_AVAILABLE, "surface_tension")
  call ok(gssd_by_name("parahydrogen", other))
  call ok(gssd_melting_p(other, 20d0, x(1)))
  call ok(gssd_melting_t(other, x(1), x(2)))
  call near(x, [22.7d6, 20d0], 3d-3, "melting")
  call gssd_free(other)

  x(1) = gssd_props_si("D", "T", 300d0, "P", 1d5, "Benzene  ")
  x(2) = gssd_props_si_with("D", "T", 300d0, "P", 1d5, benzene, warnings(1))
  call near(x, [871.54d0, 871.54d0], 1d-5, "props_si")

  call ok(gssd_saturation_at_t(benzene, 300d0, line, state, vapour))
  call near([line%p, state%rho, vapour%rho, vapour%q], [13818d0, 871.47d0, 0.43610d0, 1d0], 4d-5, "saturation_at_t")
  call ok(gssd_saturation_at_p(benzene, vapour%p, line, state, vapour))
  call near([line%t, line%heat_of_vaporisation], [300d0, vapour%h - state%h], 1d-11, "saturation_at_p")

  call ok(gssd_in_phase(benzene, GSSD_PHASE_LIQUID, other))
  call ok(gssd_at(other, TP, 370d0, 1d5, state))
  call expect(gssd_warning_name(state%warnings) == "metastable", "in_phase")
  call gssd_free(other)
  call ok(gssd_extrapolating(benzene, other))
  call ok(gssd_with_custom_reference(other, TP, 300d0, 1d5, 5d0, 7d0, another))
  call ok(gssd_at(another, TP, 800d0, 1d5, state))
  call ok(gssd_at(another, TP, 300d0, 1d5, state))
  call near([state%h, state%s], [5d0, 7d0], 1d-9, "with_custom_reference")
  call gssd_free(other)
  call gssd_free(another)
  call gssd_free(benzene)

  call get_command_argument(1, path)
  call ok(gssd_load(path, other))
  call ok(gssd_check(other))
  call ok(gssd_parse("copy", gssd_source(other), another))
  call gssd_free(other)
  call ok(gssd_with_reference(another, "IIR", other))
  call expect(gssd_name(other) == "propane", "name")
  call ok(gssd_at(other, GSSD_PAIR_T_Q, 273.15d0, 0d0, state))
  call near([state%h], [200d3], 1d-12, "with_reference")
  call gssd_free(other)
  call gssd_free(another)

  call expect(gssd_unit(P) // gssd_unit(GSSD_PROPERTY_Q) // gssd_code_name(TP) == "PaT,p", "names")

contains

  subroutine expect(holds, what)
    logical, intent(in) :: holds
    character(*), intent(in) :: what
    if (.not. holds) error stop what
  end subroutine

  subroutine ok(status)
    integer(c_int32_t), intent(in) :: status
    call expect(status == GSSD_OK, gssd_status_message(status))
  end subroutine

  subroutine near(found, expected, relative, what)
    real(c_double), intent(in) :: found(:), expected(:), relative
    character(*), intent(in) :: what
    call expect(all(abs(found - expected) <= relative * abs(expected)), what)
  end subroutine
end program
