// The whole jobs of JobRaces.cs, as an Eigen user would write them. Each takes its arrays in the order that C# lists them.
#include <Eigen/Dense>
#include <unsupported/Eigen/MatrixFunctions>

template <typename T, int Rows, int Columns>
using Matrix = Eigen::Matrix<T, Rows, Columns, Columns == 1 ? Eigen::ColMajor : Eigen::RowMajor>;

template <typename T, int Rows, int Columns = 1>
static Eigen::Map<Matrix<T, Rows, Columns>> at(T* array, int index)
{
    return Eigen::Map<Matrix<T, Rows, Columns>>(array + index * Rows * Columns);
}

template <typename T>
static Eigen::Matrix<T, 3, 3> skew(const Eigen::Matrix<T, 3, 1>& v)
{
    Eigen::Matrix<T, 3, 3> s;
    s << 0, -v.z(), v.y(), v.z(), 0, -v.x(), -v.y(), v.x(), 0;
    return s;
}

extern "C" void kalman(double** arrays, int count)
{
    using Square = Eigen::Matrix<double, 15, 15>;
    for (int i = 0; i < count; i++)
    {
        const Square f = at<double, 15, 15>(arrays[0], i);
        const Eigen::Matrix<double, 6, 15> h = at<double, 6, 15>(arrays[2], i);
        const Eigen::Matrix<double, 6, 6> r = at<double, 6, 6>(arrays[3], i);
        const Square predicted = f * at<double, 15, 15>(arrays[1], i) * f.transpose() + at<double, 15, 15>(arrays[1], i ^ 1);
        const Eigen::Matrix<double, 15, 1> state = f * at<double, 15>(arrays[4], i);
        const Eigen::Matrix<double, 6, 15> seen = h * predicted;
        const Eigen::Matrix<double, 6, 6> innovation = seen * h.transpose() + r;
        const Eigen::Matrix<double, 15, 6> gain = innovation.llt().solve(seen).transpose();
        const Square kept = Square::Identity() - gain * h;
        at<double, 15, 15>(arrays[6], i).noalias() = kept * predicted * kept.transpose() + gain * r * gain.transpose();
        at<double, 15>(arrays[7], i) = state + gain * (at<double, 6>(arrays[5], i) - h * state);
    }
}

extern "C" void exponential(double** arrays, int count)
{
    for (int i = 0; i < count; i++)
        at<double, 15, 15>(arrays[1], i) = Matrix<double, 15, 15>(at<double, 15, 15>(arrays[0], i)).exp();
}

extern "C" void cholesky(double** arrays, int count)
{
    using Square = Eigen::Matrix<double, 15, 15>;
    for (int i = 0; i < count; i++)
        at<double, 15, 15>(arrays[1], i) = Eigen::LLT<Square>(at<double, 15, 15>(arrays[0], i)).matrixL();
}

extern "C" void weld(float** arrays, int count)
{
    for (int i = 0; i < count; i++)
    {
        const Eigen::Matrix3f inertia = at<float, 3, 3>(arrays[0], i);
        const Eigen::Matrix3f arm = skew<float>(at<float, 3>(arrays[2], i));
        const Eigen::Matrix3f coupling = inertia * arm;
        Eigen::Matrix<float, 6, 6> mass;
        mass << inertia + at<float, 3, 3>(arrays[1], i), coupling,
            coupling.transpose(), arrays[3][i] * Eigen::Matrix3f::Identity() + arm.transpose() * coupling;
        at<float, 6>(arrays[5], i) = mass.llt().solve(at<float, 6>(arrays[4], i));
    }
}

extern "C" void polar(float** arrays, int count)
{
    for (int i = 0; i < count; i++)
    {
        const Eigen::JacobiSVD<Eigen::Matrix3f> svd(at<float, 3, 3>(arrays[0], i), Eigen::ComputeFullU | Eigen::ComputeFullV);
        Eigen::Matrix3f u = svd.matrixU();
        if (u.determinant() * svd.matrixV().determinant() < 0)
            u.col(2) *= -1;
        at<float, 3, 3>(arrays[1], i).noalias() = u * svd.matrixV().transpose();
    }
}

extern "C" void project(float** arrays, int count)
{
    for (int i = 0; i < count; i++)
    {
        const Eigen::SelfAdjointEigenSolver<Eigen::Matrix<float, 9, 9>> solver(at<float, 9, 9>(arrays[0], i));
        const auto& vectors = solver.eigenvectors();
        at<float, 9, 9>(arrays[1], i).noalias() = vectors * solver.eigenvalues().cwiseMax(0).asDiagonal() * vectors.transpose();
    }
}

extern "C" void pose(double** arrays, int count)
{
    const Eigen::Matrix3d rotation = at<double, 3, 3>(arrays[0], 0);
    const Eigen::Vector3d shift = at<double, 3>(arrays[1], 0);
    Eigen::Matrix<double, 6, 6> hessian = Eigen::Matrix<double, 6, 6>::Zero();
    Eigen::Matrix<double, 6, 1> gradient = Eigen::Matrix<double, 6, 1>::Zero();
    for (int i = 0; i < count; i++)
    {
        const Eigen::Vector3d seen = rotation * at<double, 3>(arrays[2], i) + shift;
        const double nearness = 1 / seen.z();
        const Eigen::Vector2d projected = seen.head<2>() * nearness;
        Eigen::Matrix<double, 2, 3> projection;
        projection << nearness, 0, -projected.x() * nearness, 0, nearness, -projected.y() * nearness;
        Eigen::Matrix<double, 2, 6> jacobian;
        jacobian << -projection * skew(seen), projection;
        hessian.noalias() += jacobian.transpose() * jacobian;
        gradient.noalias() += jacobian.transpose() * (projected - at<double, 2>(arrays[3], i));
    }
    at<double, 6, 6>(arrays[4], 0) = hessian;
    at<double, 6>(arrays[5], 0) = gradient;
}
