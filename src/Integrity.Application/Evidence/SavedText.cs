using Integrity.Import;

namespace Integrity.Application.Evidence;

internal static class SavedText
{
    /// <summary>Keys and checkpoints travel by mail and through editors, which may add a byte-order mark or save them as UTF-16.</summary>
    public static string Of(SourceFile file)
    {
        using var reader = new StreamReader(new MemoryStream(file.Content), detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }
}
