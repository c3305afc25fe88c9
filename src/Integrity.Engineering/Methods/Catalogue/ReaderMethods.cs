namespace Integrity.Engineering.Methods;

/// <summary>The readers of users' files. They are methods because verifying a certificate runs them again.</summary>
internal static class ReaderMethods
{
    public static Method Structures { get; } = new(
        "structure-reader", "2", "Reads structure.json and the files that it names, and fills in the defaults",
        Method.OurOwn,
        "The keys in the manual; any other is refused");

    public static Method Inspections { get; } = new(
        "inspection-reader", "4", "Reads a list of defects from a text file or a workbook",
        Method.OurOwn,
        "Layouts that it recognises, or that options or a profile describe");

    public static Method Records { get; } = new(
        "record-reader", "2", "Reads the records of a part, a frame, a machine or a fleet",
        Method.OurOwn,
        "The layouts in the manual");

    public static IReadOnlyList<Method> All { get; } = [Structures, Inspections, Records];
}
