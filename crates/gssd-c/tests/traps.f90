! No call may raise a floating-point exception, for a good state or a bad one, singly or in arrays. This program is built
! with -ffpe-trap=invalid,zero,overflow, and looks at the flags too. The argument is the path of the propane test file.
program traps_test
  use, intrinsic :: ieee_arithmetic
  use gssd
  implicit none
  integer(c_int32_t), parameter :: FIRST_PROPERTY = GSSD_PROPERTY_T, LAST_PROPERTY = GSSD_PROPERTY_FUNDAMENTAL_DERIVATIVE
  integer, parameter :: SIZES = 13, POINTS = SIZES * SIZES
  type(c_ptr) :: substance, configured
  type(GssdState) :: state, vapour
  real(c_double) :: values(SIZES), a(POINTS), b(POINTS), lambda(1), rho_to_nearest
  integer(c_size_t) :: index
  integer :: good
  logical :: raised(3)
  character(4096) :: path

  values = [-1d0, 0d0, 1d-310, 0.5d0, 1d0, 30d0, 300d0, 450d0, 3d3, 1d5, 5d6, huge(1d0), 0d0]
  ! The bits of a NaN, since the usual ways to make one would trap here.
  values(SIZES) = transfer(-1_c_size_t, 1d0)
  a = reshape(spread(values, 1, SIZES), [POINTS])
  b = reshape(spread(values, 2, SIZES), [POINTS])
  call ieee_set_flag(ieee_all, .false.)

  good = 0
  do index = 0, gssd_count() - 1
    call ok(gssd_by_index(index, substance))
    call try_everything(substance)
    call ok(gssd_extrapolating(substance, configured))
    call try_everything(configured)
    call gssd_free(configured)
    call ok(gssd_in_phase(substance, GSSD_PHASE_VAPOUR, configured))
    call try_everything(configured)
    call gssd_free(configured)
    call gssd_free(substance)
  end do
  call get_command_argument(1, path)
  call ok(gssd_load(path, substance))
  call ok(gssd_check(substance))
  call try_everything(substance)
  call gssd_free(substance)
  if (good < 1000) error stop "too few good states"

  call ok(gssd_by_name("benzene", substance))
  call ok(gssd_get(substance, GSSD_PAIR_T_P, 300d0, 1d5, [GSSD_PROPERTY_LAMBDA], lambda))
  call ok(gssd_at(substance, GSSD_PAIR_RHO_U, 100d0, 3d5, state))
  call ieee_get_flag(ieee_usual, raised)
  if (any(raised)) error stop "a flag is raised"
  if (abs(lambda(1) - 0.14052d0) > 5d-6 .or. state%phase /= GSSD_PHASE_TWO_PHASE) error stop "values"

  ! The library's tables and functions are made for rounding to nearest, whatever the caller's mode.
  call ok(gssd_at(substance, GSSD_PAIR_T_P, 300d0, 1d5, state))
  rho_to_nearest = state%rho
  call ieee_set_rounding_mode(ieee_down)
  call ok(gssd_at(substance, GSSD_PAIR_T_P, 300d0, 1d5, state))
  call ieee_set_rounding_mode(ieee_nearest)
  if (abs(state%rho - rho_to_nearest) > 0) error stop "the rounding mode changes a result"
  call gssd_free(substance)

contains

  subroutine try_everything(fluid)
    type(c_ptr), intent(in) :: fluid
    type(GssdSaturation) :: line
    type(GssdBudget) :: budget
    real(c_double) :: columns(POINTS, 1), one(1)
    integer(c_int32_t) :: pair, property, status, statuses(POINTS), warnings(POINTS)
    integer :: i
    do pair = GSSD_PAIR_T_P, GSSD_PAIR_S_Q
      do property = FIRST_PROPERTY, LAST_PROPERTY, 3
        status = gssd_batch(fluid, pair, a, b, [property], columns, statuses, warnings)
      end do
      status = gssd_batch_uncertainty(fluid, pair, a, b, GSSD_PROPERTY_CP, columns(:, 1), warnings, statuses)
      status = gssd_batch_evaluate(fluid, pair, a, b, [GssdQuantity(GSSD_PROPERTY_H, GSSD_PROPERTY_T, GSSD_PROPERTY_P)], &
        columns, statuses, warnings)
      do i = 1, POINTS
        if (gssd_at(fluid, pair, a(i), b(i), state) /= GSSD_OK) cycle
        good = good + 1
        do property = FIRST_PROPERTY, LAST_PROPERTY
          status = gssd_get(fluid, pair, a(i), b(i), [property], one)
        end do
        status = gssd_budget(fluid, pair, a(i), b(i), GSSD_PROPERTY_W, 0.1d0, 0d0, budget)
      end do
    end do
    do i = 1, SIZES
      status = gssd_saturation_at_t(fluid, values(i), line, state, vapour)
      status = gssd_saturation_at_p(fluid, values(i), line, state, vapour)
      status = gssd_melting_t(fluid, values(i), one(1))
    end do
  end subroutine

  subroutine ok(status)
    integer(c_int32_t), intent(in) :: status
    if (status /= GSSD_OK) error stop gssd_status_message(status)
  end subroutine
end program
