namespace Integrity.Engineering.Units;

public readonly record struct Length(double Millimetres)
{
    public double Metres => Millimetres / 1000;

    public double Inches => Millimetres / 25.4;

    public static Length FromMillimetres(double millimetres) => new(millimetres);

    public static Length FromMetres(double metres) => new(metres * 1000);

    public static Length FromInches(double inches) => new(inches * 25.4);
}
