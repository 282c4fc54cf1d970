// Eigen's fixed-size matrices, each with its best call, and LIBXSMM's product.
// One call from C# covers many matrices, so crossing over costs nothing.
#include <Eigen/Dense>
#include <libxsmm.h>

// In the order of Native.Operation.
enum Operation
{
    Inverse, CheckedInverse, Solve, SolveByInverse, Determinant, Product, XsmmProduct, PseudoInverse,
    Hessenberg, SymmetricEigen
};

template <typename T, int N>
static void run(int operation, const T* from, T* to, int count)
{
    using Matrix = Eigen::Matrix<T, N, N>;
    using Vector = Eigen::Matrix<T, N, 1>;
    using Input = Eigen::Map<const Matrix>;
    const auto each = [&](auto work) {
        for (int i = 0; i < count; i++)
            work(Input(from + i * N * N), Input(from + (i ^ 1) * N * N), Eigen::Map<Matrix>(to + i * N * N));
    };
    switch (operation)
    {
    case Inverse:
        return each([](auto a, auto, auto x) { x = a.inverse(); });
    case CheckedInverse:
        if constexpr (N <= 4)
        {
            each([](auto a, auto, auto x) {
                bool isInvertible;
                a.computeInverseWithCheck(x, isInvertible);
            });
        }
        return;
    case Solve:
        return each([](auto a, auto b, auto x) { x.col(0) = Eigen::PartialPivLU<Matrix>(a).solve(Vector(b.col(0))); });
    case SolveByInverse:
        return each([](auto a, auto b, auto x) { x.col(0) = a.inverse() * Vector(b.col(0)); });
    case Determinant:
        return each([](auto a, auto, auto x) { x(0, 0) = a.determinant(); });
    case Product:
        return each([](auto a, auto b, auto x) { x.noalias() = a * b; });
    case XsmmProduct:
        static const libxsmm_mmfunction<T> multiply(LIBXSMM_GEMM_FLAG_NONE, N, N, N, 1, 0);
        return each([](auto a, auto b, auto x) { multiply(a.data(), b.data(), x.data()); });
    case PseudoInverse:
        return each([](auto a, auto, auto x) { x = Eigen::CompleteOrthogonalDecomposition<Matrix>(a).pseudoInverse(); });
    case Hessenberg:
        return each([](auto a, auto, auto x) { x = Eigen::HessenbergDecomposition<Matrix>(a).packedMatrix(); });
    case SymmetricEigen:
        if constexpr (N == 3 || N == 9)
            each([](auto a, auto, auto x) { x = Eigen::SelfAdjointEigenSolver<Matrix>(a).eigenvectors(); });
        return;
    }
}

// The run script compiles this file once for each SCALAR and SIZE. All in one unit would take g++ gigabytes.
#define JOIN(T, N) T##N
#define NAME(T, N) JOIN(T, N)
extern "C" void NAME(SCALAR, SIZE)(int operation, const SCALAR* from, SCALAR* to, int count)
{
    run<SCALAR, SIZE>(operation, from, to, count);
}
