using Integrity.Application.Libraries;
using Integrity.Domain;
using Integrity.Domain.Libraries;
using Integrity.Import;

namespace Integrity.Tests.Integration.Libraries;

public class PinningTests
{
    [Theory]
    [InlineData("us-gas", "us-gas-2024-04", true), InlineData("us-liquid", "us-liquid-2015", true)]
    [InlineData("us-gas", "us-liquid", false)]
    public void A_structure_that_holds_an_earlier_shipped_version_is_offered_the_present_one(string name, string held, bool isOffered)
    {
        static string Hash(string set) => new SourceFile(set, Attachments.Shipped($"rules/{set}.json")).Sha256;

        Assert.Equal(isOffered ? Hash(name) : null,
            Pinning.Successor(new StoredFile($"rules/{name}.json", Hash(held)), Shelves.Blank("test")));
    }
}
