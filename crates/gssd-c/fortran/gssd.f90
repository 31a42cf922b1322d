! gssd: fluid properties by Russia's standard reference data, in SI. Fortran 2018; link with -lgssd_c.
!
! The functions are those of gssd.h, which describes each. Here a substance is a type(c_ptr), strings are
! Fortran's own, arrays carry their lengths, each struct's size is already set, and `error` is optional.

! The header in Fortran. Programs use the module gssd, below.
module gssd_declarations
  use, intrinsic :: iso_c_binding, only: c_char, c_double, c_int32_t, c_null_char, c_ptr, c_size_t
  implicit none

  ! Generated constants: start
  integer(c_int32_t), parameter :: GSSD_OK = 0
  integer(c_int32_t), parameter :: GSSD_BAD_INPUT = 1
  integer(c_int32_t), parameter :: GSSD_OUT_OF_RANGE = 2
  integer(c_int32_t), parameter :: GSSD_NO_SUCH_STATE = 3
  integer(c_int32_t), parameter :: GSSD_ON_SATURATION_LINE = 4
  integer(c_int32_t), parameter :: GSSD_NOT_AVAILABLE = 5
  integer(c_int32_t), parameter :: GSSD_NO_CONVERGENCE = 6
  integer(c_int32_t), parameter :: GSSD_NULL_POINTER = 51
  integer(c_int32_t), parameter :: GSSD_UNKNOWN_SUBSTANCE = 52
  integer(c_int32_t), parameter :: GSSD_SUBSTANCE_FILE = 53
  integer(c_int32_t), parameter :: GSSD_INCOMPLETE = 54
  integer(c_int32_t), parameter :: GSSD_INTERNAL_FAULT = 55
  integer(c_int32_t), parameter :: GSSD_PROPERTY_T = 101
  integer(c_int32_t), parameter :: GSSD_PROPERTY_P = 102
  integer(c_int32_t), parameter :: GSSD_PROPERTY_RHO = 103
  integer(c_int32_t), parameter :: GSSD_PROPERTY_H = 104
  integer(c_int32_t), parameter :: GSSD_PROPERTY_S = 105
  integer(c_int32_t), parameter :: GSSD_PROPERTY_U = 106
  integer(c_int32_t), parameter :: GSSD_PROPERTY_CV = 107
  integer(c_int32_t), parameter :: GSSD_PROPERTY_CP = 108
  integer(c_int32_t), parameter :: GSSD_PROPERTY_W = 109
  integer(c_int32_t), parameter :: GSSD_PROPERTY_MU = 110
  integer(c_int32_t), parameter :: GSSD_PROPERTY_LAMBDA = 111
  integer(c_int32_t), parameter :: GSSD_PROPERTY_Q = 112
  integer(c_int32_t), parameter :: GSSD_PROPERTY_Z = 113
  integer(c_int32_t), parameter :: GSSD_PROPERTY_GIBBS = 114
  integer(c_int32_t), parameter :: GSSD_PROPERTY_HELMHOLTZ = 115
  integer(c_int32_t), parameter :: GSSD_PROPERTY_EXPANSIVITY = 116
  integer(c_int32_t), parameter :: GSSD_PROPERTY_COMPRESSIBILITY = 117
  integer(c_int32_t), parameter :: GSSD_PROPERTY_JOULE_THOMSON = 118
  integer(c_int32_t), parameter :: GSSD_PROPERTY_ISENTROPIC_EXPONENT = 119
  integer(c_int32_t), parameter :: GSSD_PROPERTY_NU = 120
  integer(c_int32_t), parameter :: GSSD_PROPERTY_PRANDTL = 121
  integer(c_int32_t), parameter :: GSSD_PROPERTY_CP0 = 122
  integer(c_int32_t), parameter :: GSSD_PROPERTY_SECOND_VIRIAL = 123
  integer(c_int32_t), parameter :: GSSD_PROPERTY_THIRD_VIRIAL = 124
  integer(c_int32_t), parameter :: GSSD_PROPERTY_FUGACITY = 125
  integer(c_int32_t), parameter :: GSSD_PROPERTY_FUNDAMENTAL_DERIVATIVE = 126
  integer(c_int32_t), parameter :: GSSD_PAIR_T_P = 201
  integer(c_int32_t), parameter :: GSSD_PAIR_T_RHO = 202
  integer(c_int32_t), parameter :: GSSD_PAIR_T_Q = 203
  integer(c_int32_t), parameter :: GSSD_PAIR_P_Q = 204
  integer(c_int32_t), parameter :: GSSD_PAIR_P_H = 205
  integer(c_int32_t), parameter :: GSSD_PAIR_P_S = 206
  integer(c_int32_t), parameter :: GSSD_PAIR_P_U = 207
  integer(c_int32_t), parameter :: GSSD_PAIR_RHO_P = 208
  integer(c_int32_t), parameter :: GSSD_PAIR_RHO_H = 209
  integer(c_int32_t), parameter :: GSSD_PAIR_RHO_S = 210
  integer(c_int32_t), parameter :: GSSD_PAIR_RHO_U = 211
  integer(c_int32_t), parameter :: GSSD_PAIR_T_S = 212
  integer(c_int32_t), parameter :: GSSD_PAIR_H_S = 213
  integer(c_int32_t), parameter :: GSSD_PAIR_RHO_Q = 214
  integer(c_int32_t), parameter :: GSSD_PAIR_T_H = 215
  integer(c_int32_t), parameter :: GSSD_PAIR_T_U = 216
  integer(c_int32_t), parameter :: GSSD_PAIR_H_Q = 217
  integer(c_int32_t), parameter :: GSSD_PAIR_S_Q = 218
  integer(c_int32_t), parameter :: GSSD_PHASE_LIQUID = 301
  integer(c_int32_t), parameter :: GSSD_PHASE_VAPOUR = 302
  integer(c_int32_t), parameter :: GSSD_PHASE_SUPERCRITICAL = 303
  integer(c_int32_t), parameter :: GSSD_PHASE_TWO_PHASE = 304
  integer(c_int32_t), parameter :: GSSD_BASIS_STATED = 401
  integer(c_int32_t), parameter :: GSSD_BASIS_INFERRED = 402
  integer(c_int32_t), parameter :: GSSD_WARNING_EXTRAPOLATED = 1
  integer(c_int32_t), parameter :: GSSD_WARNING_POSSIBLY_SOLID = 2
  integer(c_int32_t), parameter :: GSSD_WARNING_METASTABLE = 4
  integer(c_int32_t), parameter :: GSSD_WARNING_CRITICAL = 8
  integer(c_int32_t), parameter :: GSSD_WARNING_MISSING_OUTPUT = 16
  integer(c_int32_t), parameter :: GSSD_WARNING_TRANSPORT_EXTRAPOLATED = 32
  integer(c_int32_t), parameter :: GSSD_WARNING_AMBIGUOUS = 64
  integer(c_int32_t), parameter :: GSSD_WARNING_TRANSPORT_DOUBTFUL = 128
  integer(c_int32_t), parameter :: GSSD_WARNING_UNVERIFIED = 256
  ! Generated constants: end

  type, bind(C) :: GssdError
    integer(c_int32_t) :: size = 2064, status = GSSD_OK
    real(c_double) :: limit = 0
    integer(c_int32_t) :: limit_property = 0
    character(kind=c_char) :: message(2044) = c_null_char
  end type

  type, bind(C) :: GssdInfo
    integer(c_int32_t) :: size = 104, reserved = 0
    real(c_double) :: molar_mass, gas_constant, t_range(2), p_max, critical_t, critical_p, critical_rho
    real(c_double) :: triple_t, triple_p, lowest_saturation_p, acentric_factor
  end type

  type, bind(C) :: GssdState
    integer(c_int32_t) :: size = 96, phase, warnings, saturated
    real(c_double) :: t, p, rho, h, s, u, cv, cp, w, q
  end type

  type, bind(C) :: GssdSaturation
    integer(c_int32_t) :: size = 40, reserved = 0
    real(c_double) :: t, p, heat_of_vaporisation, dp_dt
  end type

  type, bind(C) :: GssdUncertainty
    integer(c_int32_t) :: size = 24, basis
    real(c_double) :: absolute, percent
  end type

  type, bind(C) :: GssdBudget
    integer(c_int32_t) :: size = 80, crosses_saturation
    real(c_double) :: combined, standard, sensitivities(2), contributions(2), shares(3)
  end type

  type, bind(C) :: GssdPropagation
    integer(c_int32_t) :: size = 48, crosses_saturation
    real(c_double) :: combined, sensitivities(2), contributions(2)
  end type

  type, bind(C) :: GssdQuantity
    integer(c_int32_t) :: of, by = 0, constant = 0, then_by = 0, then_constant = 0
  end type

  ! These are called as they are.
  interface
    integer(c_size_t) function gssd_count() bind(C)
      import
    end function
    integer(c_int32_t) function gssd_by_index(index, result, error) bind(C)
      import
      integer(c_size_t), value :: index
      type(c_ptr), intent(out) :: result
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function gssd_check(substance, error) bind(C)
      import
      type(c_ptr), value :: substance
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function gssd_melting_p(substance, t, value, error) bind(C)
      import
      type(c_ptr), value :: substance
      real(c_double), value :: t
      real(c_double), intent(out) :: value
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function gssd_melting_t(substance, p, value, error) bind(C)
      import
      type(c_ptr), value :: substance
      real(c_double), value :: p
      real(c_double), intent(out) :: value
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function gssd_surface_tension(substance, t, value, error) bind(C)
      import
      type(c_ptr), value :: substance
      real(c_double), value :: t
      real(c_double), intent(out) :: value
      type(GssdError), intent(inout), optional :: error
    end function
    subroutine gssd_free(substance) bind(C)
      import
      type(c_ptr), value :: substance
    end subroutine
    integer(c_int32_t) function gssd_in_phase(substance, phase, result, error) bind(C)
      import
      type(c_ptr), value :: substance
      integer(c_int32_t), value :: phase
      type(c_ptr), intent(out) :: result
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function gssd_extrapolating(substance, result, error) bind(C)
      import
      type(c_ptr), value :: substance
      type(c_ptr), intent(out) :: result
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function gssd_with_custom_reference(substance, pair, a, b, h, s, result, error) bind(C)
      import
      type(c_ptr), value :: substance
      integer(c_int32_t), value :: pair
      real(c_double), value :: a, b, h, s
      type(c_ptr), intent(out) :: result
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function gssd_info(substance, info, error) bind(C)
      import
      type(c_ptr), value :: substance
      type(GssdInfo), intent(inout) :: info
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function gssd_has(substance, property, result, error) bind(C)
      import
      type(c_ptr), value :: substance
      integer(c_int32_t), value :: property
      integer(c_int32_t), intent(out) :: result
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function gssd_has_uncertainty(substance, property, result, error) bind(C)
      import
      type(c_ptr), value :: substance
      integer(c_int32_t), value :: property
      integer(c_int32_t), intent(out) :: result
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function gssd_at(substance, pair, a, b, state, error) bind(C)
      import
      type(c_ptr), value :: substance
      integer(c_int32_t), value :: pair
      real(c_double), value :: a, b
      type(GssdState), intent(inout) :: state
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function gssd_derivative(substance, pair, a, b, of, by, constant, value, error) bind(C)
      import
      type(c_ptr), value :: substance
      integer(c_int32_t), value :: pair, of, by, constant
      real(c_double), value :: a, b
      real(c_double), intent(out) :: value
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function gssd_saturation_at_t(substance, t, saturation, liquid, vapour, error) bind(C)
      import
      type(c_ptr), value :: substance
      real(c_double), value :: t
      type(GssdSaturation), intent(inout) :: saturation
      type(GssdState), intent(inout) :: liquid, vapour
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function gssd_saturation_at_p(substance, p, saturation, liquid, vapour, error) bind(C)
      import
      type(c_ptr), value :: substance
      real(c_double), value :: p
      type(GssdSaturation), intent(inout) :: saturation
      type(GssdState), intent(inout) :: liquid, vapour
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function gssd_uncertainty(substance, pair, a, b, property, uncertainty, error) bind(C)
      import
      type(c_ptr), value :: substance
      integer(c_int32_t), value :: pair, property
      real(c_double), value :: a, b
      type(GssdUncertainty), intent(inout) :: uncertainty
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function gssd_budget(substance, pair, a, b, &
        property, uncertainty_of_a, uncertainty_of_b, budget, error) bind(C)
      import
      type(c_ptr), value :: substance
      integer(c_int32_t), value :: pair, property
      real(c_double), value :: a, b, uncertainty_of_a, uncertainty_of_b
      type(GssdBudget), intent(inout) :: budget
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function gssd_propagate(substance, pair, a, b, &
        property, uncertainty_of_a, uncertainty_of_b, propagation, error) bind(C)
      import
      type(c_ptr), value :: substance
      integer(c_int32_t), value :: pair, property
      real(c_double), value :: a, b, uncertainty_of_a, uncertainty_of_b
      type(GssdPropagation), intent(inout) :: propagation
      type(GssdError), intent(inout), optional :: error
    end function
  end interface

  ! These take strings or arrays, and are wrapped below.
  interface
    integer(c_int32_t) function c_by_name(name, result, error) bind(C, name="gssd_by_name")
      import
      character(kind=c_char), intent(in) :: name(*)
      type(c_ptr), intent(out) :: result
      type(GssdError), intent(inout), optional :: error
    end function
    real(c_double) function c_props_si(output, name1, value1, name2, value2, fluid, warnings, error) &
        bind(C, name="gssd_props_si")
      import
      character(kind=c_char), intent(in) :: output(*), name1(*), name2(*), fluid(*)
      real(c_double), value :: value1, value2
      integer(c_int32_t), intent(out), optional :: warnings
      type(GssdError), intent(inout), optional :: error
    end function
    real(c_double) function c_props_si_with(output, name1, value1, name2, value2, substance, warnings, error) &
        bind(C, name="gssd_props_si_with")
      import
      character(kind=c_char), intent(in) :: output(*), name1(*), name2(*)
      real(c_double), value :: value1, value2
      type(c_ptr), value :: substance
      integer(c_int32_t), intent(out), optional :: warnings
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function c_load(path, result, error) bind(C, name="gssd_load")
      import
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), intent(out) :: result
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function c_parse(name, source, result, error) bind(C, name="gssd_parse")
      import
      character(kind=c_char), intent(in) :: name(*), source(*)
      type(c_ptr), intent(out) :: result
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function c_with_reference(substance, name, result, error) bind(C, name="gssd_with_reference")
      import
      type(c_ptr), value :: substance
      character(kind=c_char), intent(in) :: name(*)
      type(c_ptr), intent(out) :: result
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function c_get(substance, pair, a, b, count, properties, values, warnings, error) &
        bind(C, name="gssd_get")
      import
      type(c_ptr), value :: substance
      integer(c_int32_t), value :: pair
      real(c_double), value :: a, b
      integer(c_size_t), value :: count
      integer(c_int32_t), intent(in) :: properties(*)
      real(c_double), intent(inout) :: values(*)
      integer(c_int32_t), intent(out), optional :: warnings
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function c_molar(substance, pair, a, b, count, properties, values, warnings, error) &
        bind(C, name="gssd_molar")
      import
      type(c_ptr), value :: substance
      integer(c_int32_t), value :: pair
      real(c_double), value :: a, b
      integer(c_size_t), value :: count
      integer(c_int32_t), intent(in) :: properties(*)
      real(c_double), intent(inout) :: values(*)
      integer(c_int32_t), intent(out), optional :: warnings
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function c_batch(substance, pair, length, a, b, &
        count, properties, values, statuses, warnings, phases, error) bind(C, name="gssd_batch")
      import
      type(c_ptr), value :: substance
      integer(c_int32_t), value :: pair
      integer(c_size_t), value :: length, count
      real(c_double), intent(in) :: a(*), b(*)
      integer(c_int32_t), intent(in) :: properties(*)
      type(c_ptr), intent(in) :: values(*)
      integer(c_int32_t), intent(inout) :: statuses(*), warnings(*)
      integer(c_int32_t), intent(inout), optional :: phases(*)
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function c_evaluate(substance, pair, a, b, count, quantities, values, warnings, error) &
        bind(C, name="gssd_evaluate")
      import
      type(c_ptr), value :: substance
      integer(c_int32_t), value :: pair
      real(c_double), value :: a, b
      integer(c_size_t), value :: count
      type(GssdQuantity), intent(in) :: quantities(*)
      real(c_double), intent(inout) :: values(*)
      integer(c_int32_t), intent(out), optional :: warnings
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function c_batch_evaluate(substance, pair, length, a, b, &
        count, quantities, values, statuses, warnings, phases, error) bind(C, name="gssd_batch_evaluate")
      import
      type(c_ptr), value :: substance
      integer(c_int32_t), value :: pair
      integer(c_size_t), value :: length, count
      real(c_double), intent(in) :: a(*), b(*)
      type(GssdQuantity), intent(in) :: quantities(*)
      type(c_ptr), intent(in) :: values(*)
      integer(c_int32_t), intent(inout) :: statuses(*), warnings(*)
      integer(c_int32_t), intent(inout), optional :: phases(*)
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function c_batch_derivative(substance, pair, length, a, b, &
        of, by, constant, values, statuses, error) bind(C, name="gssd_batch_derivative")
      import
      type(c_ptr), value :: substance
      integer(c_int32_t), value :: pair, of, by, constant
      integer(c_size_t), value :: length
      real(c_double), intent(in) :: a(*), b(*)
      real(c_double), intent(inout) :: values(*)
      integer(c_int32_t), intent(inout) :: statuses(*)
      type(GssdError), intent(inout), optional :: error
    end function
    integer(c_int32_t) function c_batch_uncertainty(substance, pair, length, a, b, &
        property, absolute, bases, statuses, error) bind(C, name="gssd_batch_uncertainty")
      import
      type(c_ptr), value :: substance
      integer(c_int32_t), value :: pair, property
      integer(c_size_t), value :: length
      real(c_double), intent(in) :: a(*), b(*)
      real(c_double), intent(inout) :: absolute(*)
      integer(c_int32_t), intent(inout) :: bases(*), statuses(*)
      type(GssdError), intent(inout), optional :: error
    end function
    pure type(c_ptr) function c_name(substance) bind(C, name="gssd_name")
      import
      type(c_ptr), value :: substance
    end function
    pure type(c_ptr) function c_aliases(substance) bind(C, name="gssd_aliases")
      import
      type(c_ptr), value :: substance
    end function
    pure type(c_ptr) function c_standard(substance) bind(C, name="gssd_standard")
      import
      type(c_ptr), value :: substance
    end function
    pure type(c_ptr) function c_source(substance) bind(C, name="gssd_source")
      import
      type(c_ptr), value :: substance
    end function
    pure type(c_ptr) function c_code_name(code) bind(C, name="gssd_code_name")
      import
      integer(c_int32_t), value :: code
    end function
    pure type(c_ptr) function c_status_message(status) bind(C, name="gssd_status_message")
      import
      integer(c_int32_t), value :: status
    end function
    pure type(c_ptr) function c_warning_name(warning) bind(C, name="gssd_warning_name")
      import
      integer(c_int32_t), value :: warning
    end function
    pure type(c_ptr) function c_unit(property) bind(C, name="gssd_unit")
      import
      integer(c_int32_t), value :: property
    end function
    pure integer(c_size_t) function c_strlen(text) bind(C, name="strlen")
      import
      type(c_ptr), value :: text
    end function
  end interface
end module

module gssd
  use, intrinsic :: iso_c_binding, only: c_associated, c_f_pointer, c_loc, c_null_ptr
  use gssd_declarations
  implicit none
  private :: c_associated, c_char, c_f_pointer, c_loc, c_null_char, c_null_ptr, c_strlen, check_sizes, from_c, length
  private :: c_by_name, c_load, c_parse, c_with_reference, c_get, c_molar, c_batch, c_batch_derivative, &
    c_batch_uncertainty, c_name, c_aliases, c_standard, c_source, c_code_name, c_status_message, c_warning_name, c_unit
  private :: c_evaluate, c_batch_evaluate, c_props_si, c_props_si_with, find_columns

contains

  ! Strings get their length up front: gfortran keeps that of a deferred-length result in a variable that threads share.
  pure integer function length(pointer)
    type(c_ptr), intent(in) :: pointer
    length = 0
    if (c_associated(pointer)) length = int(c_strlen(pointer))
  end function

  integer(c_int32_t) function gssd_by_name(name, result, error) result(status)
    character(*), intent(in) :: name
    type(c_ptr), intent(out) :: result
    type(GssdError), intent(inout), optional :: error
    status = c_by_name(trim(name) // c_null_char, result, error)
  end function

  real(c_double) function gssd_props_si(output, name1, value1, name2, value2, fluid, warnings, error) result(found)
    character(*), intent(in) :: output, name1, name2, fluid
    real(c_double), intent(in) :: value1, value2
    integer(c_int32_t), intent(out), optional :: warnings
    type(GssdError), intent(inout), optional :: error
    found = c_props_si(trim(output) // c_null_char, trim(name1) // c_null_char, value1, trim(name2) // c_null_char, &
      value2, trim(fluid) // c_null_char, warnings, error)
  end function

  real(c_double) function gssd_props_si_with(output, name1, value1, name2, value2, substance, warnings, error) &
      result(found)
    character(*), intent(in) :: output, name1, name2
    real(c_double), intent(in) :: value1, value2
    type(c_ptr), intent(in) :: substance
    integer(c_int32_t), intent(out), optional :: warnings
    type(GssdError), intent(inout), optional :: error
    found = c_props_si_with(trim(output) // c_null_char, trim(name1) // c_null_char, value1, &
      trim(name2) // c_null_char, value2, substance, warnings, error)
  end function

  integer(c_int32_t) function gssd_load(path, result, error) result(status)
    character(*), intent(in) :: path
    type(c_ptr), intent(out) :: result
    type(GssdError), intent(inout), optional :: error
    status = c_load(trim(path) // c_null_char, result, error)
  end function

  integer(c_int32_t) function gssd_parse(name, source, result, error) result(status)
    character(*), intent(in) :: name, source
    type(c_ptr), intent(out) :: result
    type(GssdError), intent(inout), optional :: error
    status = c_parse(trim(name) // c_null_char, trim(source) // c_null_char, result, error)
  end function

  integer(c_int32_t) function gssd_with_reference(substance, name, result, error) result(status)
    type(c_ptr), intent(in) :: substance
    character(*), intent(in) :: name
    type(c_ptr), intent(out) :: result
    type(GssdError), intent(inout), optional :: error
    status = c_with_reference(substance, trim(name) // c_null_char, result, error)
  end function

  integer(c_int32_t) function gssd_get(substance, pair, a, b, properties, values, warnings, error) result(status)
    type(c_ptr), intent(in) :: substance
    integer(c_int32_t), intent(in) :: pair, properties(:)
    real(c_double), intent(in) :: a, b
    real(c_double), intent(inout) :: values(:)
    integer(c_int32_t), intent(out), optional :: warnings
    type(GssdError), intent(inout), optional :: error
    status = check_sizes(size(values) == size(properties), error)
    if (status /= GSSD_OK) return
    status = c_get(substance, pair, a, b, size(values, kind=c_size_t), properties, values, warnings, error)
  end function

  integer(c_int32_t) function gssd_molar(substance, pair, a, b, properties, values, warnings, error) result(status)
    type(c_ptr), intent(in) :: substance
    integer(c_int32_t), intent(in) :: pair, properties(:)
    real(c_double), intent(in) :: a, b
    real(c_double), intent(inout) :: values(:)
    integer(c_int32_t), intent(out), optional :: warnings
    type(GssdError), intent(inout), optional :: error
    status = check_sizes(size(values) == size(properties), error)
    if (status /= GSSD_OK) return
    status = c_molar(substance, pair, a, b, size(values, kind=c_size_t), properties, values, warnings, error)
  end function

  integer(c_int32_t) function gssd_evaluate(substance, pair, a, b, quantities, values, warnings, error) result(status)
    type(c_ptr), intent(in) :: substance
    integer(c_int32_t), intent(in) :: pair
    real(c_double), intent(in) :: a, b
    type(GssdQuantity), intent(in) :: quantities(:)
    real(c_double), intent(inout) :: values(:)
    integer(c_int32_t), intent(out), optional :: warnings
    type(GssdError), intent(inout), optional :: error
    status = check_sizes(size(values) == size(quantities), error)
    if (status /= GSSD_OK) return
    status = c_evaluate(substance, pair, a, b, size(values, kind=c_size_t), quantities, values, warnings, error)
  end function

  ! Checks that the arrays of a batch agree in size, and gives the address of each column of `values`.
  integer(c_int32_t) function find_columns(a, b, values, statuses, warnings, phases, columns, error) result(status)
    real(c_double), intent(in) :: a(:), b(:)
    real(c_double), intent(in), target :: values(:, :)
    integer(c_int32_t), intent(in) :: statuses(:), warnings(:)
    integer(c_int32_t), intent(in), optional :: phases(:)
    type(c_ptr), intent(out) :: columns(:)
    type(GssdError), intent(inout), optional :: error
    logical :: agree
    integer :: k
    agree = all([size(b), size(values, 1), size(statuses), size(warnings)] == size(a))
    if (present(phases)) agree = agree .and. size(phases) == size(a)
    status = check_sizes(agree .and. size(values, 2) == size(columns), error)
    columns = c_null_ptr
    if (status /= GSSD_OK .or. size(a) == 0) return
    do k = 1, size(columns)
      columns(k) = c_loc(values(1, k))
    end do
  end function

  ! values(i, k) is quantities(k) of point i.
  integer(c_int32_t) function gssd_batch_evaluate(substance, pair, a, b, quantities, values, statuses, warnings, &
      phases, error) result(status)
    type(c_ptr), intent(in) :: substance
    integer(c_int32_t), intent(in) :: pair
    real(c_double), intent(in) :: a(:), b(:)
    type(GssdQuantity), intent(in) :: quantities(:)
    real(c_double), intent(inout), contiguous, target :: values(:, :)
    integer(c_int32_t), intent(inout) :: statuses(:), warnings(:)
    integer(c_int32_t), intent(inout), optional :: phases(:)
    type(GssdError), intent(inout), optional :: error
    type(c_ptr) :: columns(size(quantities))
    status = find_columns(a, b, values, statuses, warnings, phases, columns, error)
    if (status /= GSSD_OK) return
    status = c_batch_evaluate(substance, pair, size(a, kind=c_size_t), a, b, size(columns, kind=c_size_t), quantities, &
      columns, statuses, warnings, phases, error)
  end function

  ! values(i, k) is properties(k) of point i.
  integer(c_int32_t) function gssd_batch(substance, pair, a, b, properties, values, statuses, warnings, phases, error) &
      result(status)
    type(c_ptr), intent(in) :: substance
    integer(c_int32_t), intent(in) :: pair, properties(:)
    real(c_double), intent(in) :: a(:), b(:)
    real(c_double), intent(inout), contiguous, target :: values(:, :)
    integer(c_int32_t), intent(inout) :: statuses(:), warnings(:)
    integer(c_int32_t), intent(inout), optional :: phases(:)
    type(GssdError), intent(inout), optional :: error
    type(c_ptr) :: columns(size(properties))
    status = find_columns(a, b, values, statuses, warnings, phases, columns, error)
    if (status /= GSSD_OK) return
    status = c_batch(substance, pair, size(a, kind=c_size_t), a, b, size(columns, kind=c_size_t), properties, &
      columns, statuses, warnings, phases, error)
  end function

  integer(c_int32_t) function gssd_batch_derivative(substance, pair, a, b, of, by, constant, values, statuses, error) &
      result(status)
    type(c_ptr), intent(in) :: substance
    integer(c_int32_t), intent(in) :: pair, of, by, constant
    real(c_double), intent(in) :: a(:), b(:)
    real(c_double), intent(inout) :: values(:)
    integer(c_int32_t), intent(inout) :: statuses(:)
    type(GssdError), intent(inout), optional :: error
    status = check_sizes(all([size(b), size(values), size(statuses)] == size(a)), error)
    if (status /= GSSD_OK) return
    status = c_batch_derivative(substance, pair, size(a, kind=c_size_t), a, b, of, by, constant, values, statuses, &
      error)
  end function

  integer(c_int32_t) function gssd_batch_uncertainty(substance, pair, a, b, property, absolute, bases, statuses, &
      error) result(status)
    type(c_ptr), intent(in) :: substance
    integer(c_int32_t), intent(in) :: pair, property
    real(c_double), intent(in) :: a(:), b(:)
    real(c_double), intent(inout) :: absolute(:)
    integer(c_int32_t), intent(inout) :: bases(:), statuses(:)
    type(GssdError), intent(inout), optional :: error
    status = check_sizes(all([size(b), size(absolute), size(bases), size(statuses)] == size(a)), error)
    if (status /= GSSD_OK) return
    status = c_batch_uncertainty(substance, pair, size(a, kind=c_size_t), a, b, property, absolute, bases, statuses, &
      error)
  end function

  ! The error's message as a Fortran string.
  function gssd_error_message(error) result(text)
    type(GssdError), intent(in) :: error
    character(count(error%message /= c_null_char)) :: text
    text = transfer(error%message, text)
  end function

  function gssd_name(substance) result(text)
    type(c_ptr), intent(in) :: substance
    character(length(c_name(substance))) :: text
    call from_c(c_name(substance), text)
  end function

  function gssd_aliases(substance) result(text)
    type(c_ptr), intent(in) :: substance
    character(length(c_aliases(substance))) :: text
    call from_c(c_aliases(substance), text)
  end function

  function gssd_standard(substance) result(text)
    type(c_ptr), intent(in) :: substance
    character(length(c_standard(substance))) :: text
    call from_c(c_standard(substance), text)
  end function

  function gssd_source(substance) result(text)
    type(c_ptr), intent(in) :: substance
    character(length(c_source(substance))) :: text
    call from_c(c_source(substance), text)
  end function

  function gssd_code_name(code) result(text)
    integer(c_int32_t), intent(in) :: code
    character(length(c_code_name(code))) :: text
    call from_c(c_code_name(code), text)
  end function

  function gssd_status_message(status) result(text)
    integer(c_int32_t), intent(in) :: status
    character(length(c_status_message(status))) :: text
    call from_c(c_status_message(status), text)
  end function

  function gssd_warning_name(warning) result(text)
    integer(c_int32_t), intent(in) :: warning
    character(length(c_warning_name(warning))) :: text
    call from_c(c_warning_name(warning), text)
  end function

  function gssd_unit(property) result(text)
    integer(c_int32_t), intent(in) :: property
    character(length(c_unit(property))) :: text
    call from_c(c_unit(property), text)
  end function

  subroutine from_c(pointer, text)
    type(c_ptr), intent(in) :: pointer
    character(*), intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    if (len(text) == 0) return
    call c_f_pointer(pointer, letters, [len(text)])
    text = transfer(letters, text)
  end subroutine

  ! C sees only one length, so arrays that disagree are refused here.
  integer(c_int32_t) function check_sizes(agree, error) result(status)
    logical, intent(in) :: agree
    type(GssdError), intent(inout), optional :: error
    ! Using ieee_arithmetic for this would save and restore the floating-point state on every call.
    real(c_double), parameter :: nan = transfer([-1_c_int32_t, -1_c_int32_t], 0.0_c_double)
    character(*), parameter :: why = "the arrays' sizes disagree: give one item for each point and property"
    status = merge(GSSD_OK, GSSD_BAD_INPUT, agree)
    if (agree .or. .not. present(error)) return
    error = GssdError(status=status, limit=nan)
    error%message(:len(why)) = transfer(why, error%message)
  end function
end module
