// Eigen's fixed-size matrices, each with its best call. One call from C# covers many matrices, so crossing over costs nothing.
#include <Eigen/Dense>

enum Operation { Inverse, Solve, Determinant, Product, PseudoInverse };

template <typename T, int N>
static void run(int operation, const T* from, T* to, int count)
{
    using Matrix = Eigen::Matrix<T, N, N>;
    using Vector = Eigen::Matrix<T, N, 1>;
    const auto each = [&](auto work) {
        for (int i = 0; i < count; i++)
            work(Eigen::Map<const Matrix>(from + i * N * N), Eigen::Map<const Matrix>(from + (i ^ 1) * N * N), Eigen::Map<Matrix>(to + i * N * N));
    };
    switch (operation)
    {
    case Inverse:
        return each([](auto a, auto, auto x) { x = a.inverse(); });
    case Solve:
        if constexpr (N <= 4)
            return each([](auto a, auto b, auto x) { x.col(0) = a.inverse() * Vector(b.col(0)); });
        else
            return each([](auto a, auto b, auto x) { x.col(0) = Eigen::PartialPivLU<Matrix>(a).solve(Vector(b.col(0))); });
    case Determinant:
        return each([](auto a, auto, auto x) { x(0, 0) = a.determinant(); });
    case Product:
        return each([](auto a, auto b, auto x) { x.noalias() = a * b; });
    default:
        return each([](auto a, auto, auto x) { x = Eigen::CompleteOrthogonalDecomposition<Matrix>(a).pseudoInverse(); });
    }
}

#define EXPORT(T, N) extern "C" void T##N(int operation, const T* from, T* to, int count) { run<T, N>(operation, from, to, count); }
EXPORT(float, 2) EXPORT(float, 3) EXPORT(float, 4) EXPORT(float, 6) EXPORT(float, 8) EXPORT(float, 12)
EXPORT(double, 4) EXPORT(double, 6) EXPORT(double, 8) EXPORT(double, 12) EXPORT(double, 16) EXPORT(double, 32)
