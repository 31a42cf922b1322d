! One state with its uncertainty, a failure, and an isobar as arrays.
program states
  use gssd
  implicit none
  type(c_ptr) :: toluene
  type(GssdError) :: error
  type(GssdState) :: state
  type(GssdUncertainty) :: uncertainty
  real(c_double) :: t(4) = [300, 400, 500, 800], p(4) = 1d5, values(4, 2)
  integer(c_int32_t) :: status, statuses(4), warnings(4)
  integer :: i

  call check(gssd_by_name("toluene", toluene, error))

  call check(gssd_at(toluene, GSSD_PAIR_T_P, 300d0, 1d5, state, error))
  call check(gssd_uncertainty(toluene, GSSD_PAIR_T_P, 300d0, 1d5, GSSD_PROPERTY_RHO, uncertainty, error))
  print '(a, ": rho = ", f0.2, " +- ", f4.2, " kg/m3 (", a, ")")', &
    gssd_code_name(state%phase), state%rho, uncertainty%absolute, gssd_code_name(uncertainty%basis)

  ! The last point is outside the standard's range, which costs the others nothing.
  status = gssd_batch(toluene, GSSD_PAIR_T_P, t, p, [GSSD_PROPERTY_RHO, GSSD_PROPERTY_CP], values, statuses, &
    warnings, error=error)
  if (status /= GSSD_INCOMPLETE) call check(status)
  do i = 1, size(t)
    if (statuses(i) == GSSD_OK) then
      print '(i0, " K: rho = ", f0.2, " kg/m3, cp = ", i0, " J/(kg*K)")', nint(t(i)), values(i, 1), nint(values(i, 2))
    else
      print '(i0, " K: ", a)', nint(t(i)), gssd_status_message(statuses(i))
    end if
  end do

  call gssd_free(toluene)

contains

  subroutine check(outcome)
    integer(c_int32_t), intent(in) :: outcome
    if (outcome /= GSSD_OK) error stop gssd_error_message(error)
  end subroutine
end program
