using System.Globalization;
using Integrity.Engineering;
using Integrity.Import;

namespace Integrity.Host.Security;

/// <summary>An uploaded file's name is only a label: it never reaches a disk, and loses whatever could mislead a reader.</summary>
internal static class FileNames
{
    private const int Longest = 200;

    /// <summary>An attachment keeps its folders, as structure.json may name it "loads/pressure.csv".</summary>
    public static string Clean(string name, bool keepFolders = false)
    {
        var visible = name.Where(c => char.GetUnicodeCategory(c) is not (UnicodeCategory.Control or UnicodeCategory.Format));
        var steps = string.Concat(visible).Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Where(step => step is not ("." or ".."));
        var clean = string.Join('/', keepFolders ? steps : steps.TakeLast(1));
        return clean.Length is > 0 and <= Longest
            ? clean
            : throw new BadInputException("file", "Its name is empty or too long.", $"Give it a name of up to {Longest} characters.");
    }

    public static async Task<SourceFile> ReadAsync(this IFormFile file, CancellationToken cancel, bool keepFolders = false)
    {
        var content = new byte[file.Length];
        await using var stream = file.OpenReadStream();
        await stream.ReadExactlyAsync(content, cancel);
        return new SourceFile(Clean(file.FileName, keepFolders), content);
    }
}
