/* sin(x) for |x| <= pi/4, in single precision. */

static const float S[] = {-0x1.555546p-3f, 0x1.11073ap-7f, -0x1.9943ep-13f};

float sine(float x)
{
    float z = x*x;
    return x + x*z*(S[0] + z*(S[1] + z*S[2]));
}
