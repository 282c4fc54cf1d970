using Silk.NET.Vulkan;
using VulkanBuffer = Silk.NET.Vulkan.Buffer;
using VulkanPipeline = Silk.NET.Vulkan.Pipeline;

namespace FixedMatrix.Generator.Tests;

/// <summary>The first Vulkan device, with one buffer that compute shaders read and write. It lasts as long as the tests.</summary>
internal sealed unsafe class ComputeDevice
{
    private const int Capacity = 1 << 20;

    private static readonly Lazy<ComputeDevice?> Shared = new(Open);

    private readonly Vk vk;
    private readonly Device device;
    private readonly float* numbers;
    private readonly DescriptorSet set;
    private readonly PipelineLayout layout;
    private readonly CommandPool commandPool;
    private readonly Lock turn = new();

    private ComputeDevice(Vk vk, PhysicalDevice physical)
    {
        // The first family of queues can compute on every device that can draw.
        var priority = 1f;
        DeviceQueueCreateInfo queue = new(sType: StructureType.DeviceQueueCreateInfo, queueCount: 1, pQueuePriorities: &priority);
        DeviceCreateInfo info = new(sType: StructureType.DeviceCreateInfo, queueCreateInfoCount: 1, pQueueCreateInfos: &queue);
        Check((this.vk = vk).CreateDevice(physical, in info, null, out device));
        numbers = Allocate(physical, out var buffer);
        (set, layout) = Bind(buffer);
        CommandPoolCreateInfo pool = new(sType: StructureType.CommandPoolCreateInfo);
        Check(vk.CreateCommandPool(device, in pool, null, out commandPool));
    }

    /// <summary>Null on a machine without Vulkan.</summary>
    public static ComputeDevice? First => Shared.Value;

    /// <summary>Runs a SPIR-V shader once for each group, and returns what the buffer then holds.</summary>
    public float[] Run(byte[] shader, int groups, float[] data)
    {
        using var scope = turn.EnterScope();
        var memory = new Span<float>(numbers, Capacity)[..data.Length];
        data.CopyTo(memory);
        var pipeline = Compile(shader);
        CommandBufferAllocateInfo one =
            new(sType: StructureType.CommandBufferAllocateInfo, commandPool: commandPool, commandBufferCount: 1);
        CommandBufferBeginInfo begin = new(sType: StructureType.CommandBufferBeginInfo);
        Check(vk.AllocateCommandBuffers(device, in one, out var commands));
        Check(vk.BeginCommandBuffer(commands, in begin));
        vk.CmdBindPipeline(commands, PipelineBindPoint.Compute, pipeline);
        vk.CmdBindDescriptorSets(commands, PipelineBindPoint.Compute, layout, 0, 1, in set, 0, null);
        vk.CmdDispatch(commands, (uint)groups, 1, 1);
        Check(vk.EndCommandBuffer(commands));

        SubmitInfo submit = new(sType: StructureType.SubmitInfo, commandBufferCount: 1, pCommandBuffers: &commands);
        var queue = vk.GetDeviceQueue(device, 0, 0);
        Check(vk.QueueSubmit(queue, 1, in submit, default));
        Check(vk.QueueWaitIdle(queue));
        vk.DestroyPipeline(device, pipeline, null);
        return memory.ToArray();
    }

    private static void Check(Result result) => Assert.Equal(Result.Success, result);

    private static ComputeDevice? Open()
    {
        try
        {
            var vk = Vk.GetApi();
            InstanceCreateInfo info = new(sType: StructureType.InstanceCreateInfo);
            return vk.CreateInstance(in info, null, out var instance) == Result.Success
                && vk.GetPhysicalDevices(instance).ToList() is [var physical, ..]
                ? new ComputeDevice(vk, physical)
                : null;
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    private float* Allocate(PhysicalDevice physical, out VulkanBuffer buffer)
    {
        const MemoryPropertyFlags OnHost = MemoryPropertyFlags.HostVisibleBit | MemoryPropertyFlags.HostCoherentBit;
        BufferCreateInfo info =
            new(sType: StructureType.BufferCreateInfo, size: sizeof(float) * Capacity, usage: BufferUsageFlags.StorageBufferBit);
        Check(vk.CreateBuffer(device, in info, null, out buffer));
        var (needs, kinds) = (vk.GetBufferMemoryRequirements(device, buffer), vk.GetPhysicalDeviceMemoryProperties(physical));
        var kind = Enumerable.Range(0, (int)kinds.MemoryTypeCount)
            .First(k => ((needs.MemoryTypeBits >> k) & 1) == 1 && kinds.MemoryTypes[k].PropertyFlags.HasFlag(OnHost));
        MemoryAllocateInfo room =
            new(sType: StructureType.MemoryAllocateInfo, allocationSize: needs.Size, memoryTypeIndex: (uint)kind);
        Check(vk.AllocateMemory(device, in room, null, out var memory));
        Check(vk.BindBufferMemory(device, buffer, memory, 0));
        void* mapped;
        Check(vk.MapMemory(device, memory, 0, Vk.WholeSize, 0, &mapped));
        return (float*)mapped;
    }

    private (DescriptorSet Set, PipelineLayout Layout) Bind(VulkanBuffer buffer)
    {
        const DescriptorType Storage = DescriptorType.StorageBuffer;
        DescriptorSetLayoutBinding binding = new(0, Storage, 1, ShaderStageFlags.ComputeBit);
        DescriptorSetLayoutCreateInfo bindings =
            new(sType: StructureType.DescriptorSetLayoutCreateInfo, bindingCount: 1, pBindings: &binding);
        Check(vk.CreateDescriptorSetLayout(device, in bindings, null, out var setLayout));
        PipelineLayoutCreateInfo sets =
            new(sType: StructureType.PipelineLayoutCreateInfo, setLayoutCount: 1, pSetLayouts: &setLayout);
        Check(vk.CreatePipelineLayout(device, in sets, null, out var pipelineLayout));

        DescriptorPoolSize size = new(Storage, 1);
        DescriptorPoolCreateInfo sizes =
            new(sType: StructureType.DescriptorPoolCreateInfo, maxSets: 1, poolSizeCount: 1, pPoolSizes: &size);
        Check(vk.CreateDescriptorPool(device, in sizes, null, out var pool));
        DescriptorSetAllocateInfo one =
            new(sType: StructureType.DescriptorSetAllocateInfo, descriptorPool: pool, descriptorSetCount: 1, pSetLayouts: &setLayout);
        Check(vk.AllocateDescriptorSets(device, in one, out var only));
        DescriptorBufferInfo whole = new(buffer, 0, Vk.WholeSize);
        WriteDescriptorSet write = new(
            sType: StructureType.WriteDescriptorSet, dstSet: only, descriptorCount: 1, descriptorType: Storage, pBufferInfo: &whole);
        vk.UpdateDescriptorSets(device, 1, in write, 0, null);
        return (only, pipelineLayout);
    }

    private VulkanPipeline Compile(byte[] shader)
    {
        fixed (byte* code = shader, entry = "main"u8)
        {
            ShaderModuleCreateInfo source =
                new(sType: StructureType.ShaderModuleCreateInfo, codeSize: (nuint)shader.Length, pCode: (uint*)code);
            Check(vk.CreateShaderModule(device, in source, null, out var module));
            PipelineShaderStageCreateInfo stage = new(
                sType: StructureType.PipelineShaderStageCreateInfo, stage: ShaderStageFlags.ComputeBit, module: module, pName: entry);
            ComputePipelineCreateInfo info = new(sType: StructureType.ComputePipelineCreateInfo, stage: stage, layout: layout);
            Check(vk.CreateComputePipelines(device, default, 1, in info, null, out var pipeline));
            vk.DestroyShaderModule(device, module, null);
            return pipeline;
        }
    }
}
